import { type ArithmeticKind, type Edge, Flow, type Network, StepFunction } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Progress } from "./options.js";
import type { Extension, Reordering } from "./solver.js";

export function beginsPhase({ start, inflows, outflowsChange }: Extension): boolean {
  return start.sign === 0 || inflows.length > 0 || outflowsChange;
}

/** Puts a solver's extensions together into a flow, and keeps count. */
export class Recorder {
  /** The flow is known up to this time. */
  time = Rational.ZERO;
  phases = 0;
  longestNumber = 0;
  /** Set if the solver stores the rates itself. */
  ownFlow: Extension["flow"];
  readonly edgeSetChanges: Reordering[] = [];

  private readonly began = performance.now();
  /** A solver need not name the sink if there is only one. */
  private readonly onlySink: string | undefined;
  /** By sink and by edge. */
  private readonly steps = new Map<string | undefined, Map<Edge, [Rational, Rational][]>>();
  private localPhases = 0;
  private reorderings = 0;

  constructor(
    private readonly network: Network,
    private readonly arithmetic: ArithmeticKind,
  ) {
    this.onlySink = network.sinks.length === 1 ? network.sink : undefined;
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  get progress(): Progress {
    const { time, phases, localPhases, reorderings, seconds } = this;
    const longestNumber = this.arithmetic === "exact" && !this.ownFlow ? this.longestNumber : null;
    return { time, phases, localPhases, reorderings, longestNumber, seconds };
  }

  record({ start, inflows, localPhases, reordering, flow, restarts }: Extension): void {
    if (restarts) [this.phases, this.localPhases] = [0, 0];
    this.ownFlow = flow;
    this.measure(start);
    for (const { edge, rate, sink = this.onlySink } of inflows) {
      const byEdge = this.steps.get(sink) ?? new Map<Edge, [Rational, Rational][]>();
      if (byEdge.size === 0) this.steps.set(sink, byEdge);
      const steps = byEdge.get(edge) ?? [];
      if (steps.length === 0) byEdge.set(edge, steps);
      if (steps.at(-1)?.[0] === start) steps.pop(); // The later word on an edge holds.
      steps.push([start, rate]);
      this.measure(rate);
    }
    this.localPhases += localPhases;
    if (!reordering) return;
    if (start.sign > 0) this.reorderings++;
    if (reordering.added.length > 0) this.edgeSetChanges.push(reordering);
  }

  flow(until: Rational | null): Flow {
    if (this.ownFlow) return this.ownFlow(until);
    const inflows = [...this.steps].flatMap(([sink, byEdge]) =>
      Array.from(byEdge, ([{ id }, steps]) => [id, new StepFunction(steps), sink] as const),
    );
    return new Flow(this.network, inflows, { until, arithmetic: this.arithmetic });
  }

  private measure(value: Rational): void {
    if (this.arithmetic === "float") return;
    this.longestNumber = Math.max(this.longestNumber, value.bitLength);
  }
}
