import { InputError, quote, within } from "../errors.js";
import { StepFunction } from "../functions/step-function.js";
import type { InflowRates } from "../loading/loading.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";

/** An edge's id and its inflow rate; with several sinks, the part of it that is bound for one. */
export type EdgeInflow = readonly [edge: string, inflow: StepFunction, sink?: string | undefined];

/** Inflow rates that are kept as they are given, as step functions. */
export class EdgeInflows implements InflowRates {
  private readonly totals: (StepFunction | undefined)[];
  /** By sink. It stays empty if there is only one. */
  private readonly parts = new Map<Edge, Map<string, StepFunction>>();
  private readonly ranks: ReadonlyMap<string, number>;

  constructor(
    private readonly network: Network,
    inflows: Iterable<EdgeInflow>,
  ) {
    this.totals = new Array(network.edges.length).fill(undefined);
    this.ranks = new Map(network.sinks.map((sink, rank) => [sink, rank]));
    for (const [id, inflow, sink] of inflows) this.add(network.edge(id), inflow, sink);
  }

  inflow(edge: Edge, sink?: string): StepFunction {
    const parts = this.parts.get(edge);
    if (parts && sink !== undefined) return parts.get(sink) ?? StepFunction.ZERO;
    if (parts) this.totals[edge.index] ??= StepFunction.sum([...parts.values()]);
    return this.totals[edge.index] ?? StepFunction.ZERO;
  }

  sinksOn(edge: Edge): readonly string[] {
    const parts = this.parts.get(edge);
    if (!parts) return this.inflow(edge).steps.length > 0 ? this.network.sinks : [];
    const rank = (sink: string): number => this.ranks.get(sink) as number;
    return [...parts.keys()]
      .filter((sink) => parts.get(sink)?.steps.length)
      .sort((a, b) => rank(a) - rank(b));
  }

  private add(edge: Edge, inflow: StepFunction, named: string | undefined): void {
    const place = `edge ${quote(edge.id)}`;
    if (!Array.isArray(inflow?.steps)) throw new InputError(`${place} needs a StepFunction`);
    if (inflow.steps[0]?.time.sign === -1)
      throw new InputError(`${place} takes flow before time 0`);
    const hasOneSink = this.network.sinks.length === 1;
    if (!hasOneSink && named === undefined) {
      if (inflow.steps.length === 0) return;
      throw new InputError(`${place} must say for which sink its inflow is bound`);
    }
    const sink = within(place, () => this.network.sinkFor(named));
    const parts = hasOneSink ? undefined : (this.parts.get(edge) ?? new Map());
    if (this.totals[edge.index] || parts?.has(sink)) {
      throw new InputError(`${place} is listed twice${parts ? ` for sink ${quote(sink)}` : ""}`);
    }
    // A part that comes from a partial flow must not end the edge's total where that flow ends.
    if (parts) this.parts.set(edge, parts.set(sink, inflow.upTo(null)));
    else this.totals[edge.index] = inflow;
  }
}
