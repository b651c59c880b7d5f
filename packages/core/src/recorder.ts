import { type Edge, type Equilibrium, Flow, type Network, StepFunction } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { beginsPhase, type Driver } from "./driver.js";
import type { SolveOptions, Status } from "./options.js";
import { SettlingCheck } from "./settling.js";
import type { Extension } from "./solver.js";

/** Drives a solver that extends a flow: it collects the changes of the rates, and builds the flow. */
export class Recorder implements Driver {
  longestNumber: number | null;

  /** A solver need not name the sink if there is only one. */
  private readonly onlySink: string | undefined;
  /** By sink and by edge. */
  private readonly steps = new Map<string | undefined, Map<Edge, [Rational, Rational][]>>();
  private settling: SettlingCheck | undefined;

  constructor(
    private readonly network: Network,
    private readonly options: SolveOptions,
    private readonly equilibrium: Equilibrium | undefined,
  ) {
    this.onlySink = network.sinks.length === 1 ? network.sink : undefined;
    this.longestNumber = options.arithmetic === "float" ? null : 0;
  }

  get proof(): Driver["proof"] {
    return this.settling?.proof;
  }

  reasonToStop(extension: Extension): Status | undefined {
    // Only now, since it adds up all the demand, which for a trip table takes a while.
    if (extension.start.sign === 0) this.settling = SettlingCheck.for(this.network, this.options);
    return beginsPhase(extension) ? this.settling?.verdict(this, extension) : undefined;
  }

  record({ start, inflows }: Extension): void {
    this.measure(start);
    for (const { edge, rate, sink = this.onlySink } of inflows) {
      const byEdge = this.steps.get(sink) ?? new Map<Edge, [Rational, Rational][]>();
      if (byEdge.size === 0) this.steps.set(sink, byEdge);
      const steps = byEdge.get(edge) ?? [];
      if (steps.length === 0) byEdge.set(edge, steps);
      if (steps.at(-1)?.[0] === start) steps.pop(); // If an edge is listed twice, the later rate holds.
      steps.push([start, rate]);
      this.measure(rate);
    }
  }

  flow(until: Rational | null): Flow {
    const inflows = [...this.steps].flatMap(([sink, byEdge]) =>
      Array.from(byEdge, ([{ id }, steps]) => [id, new StepFunction(steps), sink] as const),
    );
    const { network, options, equilibrium } = this;
    return new Flow(network, inflows, { until, arithmetic: options.arithmetic, equilibrium });
  }

  private measure(value: Rational): void {
    if (this.longestNumber !== null)
      this.longestNumber = Math.max(this.longestNumber, value.bitLength);
  }
}
