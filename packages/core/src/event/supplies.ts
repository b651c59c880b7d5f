import type { Network, Step } from "@ideflow/network";
import type { Agenda, Subnetwork } from "@ideflow/network/internal";
import type { Arithmetic, Table } from "@ideflow/rational/internal";
import { Kind, timer } from "./timers.js";

/** What arrives at each node: the network inflow u_v, and with the links' outflows, b⁻_v. */
export class Supplies<N> {
  readonly grossInflow: Table<N>;

  private readonly demand: Table<N>;
  /** The steps of u_v that are still to come, last first. */
  private readonly upcoming = new Map<number, Step[]>();

  constructor(
    private readonly math: Arithmetic<N>,
    network: Network,
    private readonly graph: Subnetwork<N>,
    private readonly outflow: Table<N>,
    private readonly agenda: Agenda<N>,
  ) {
    this.grossInflow = math.table(graph.ids.length);
    this.demand = math.table(graph.ids.length);
    for (const [id, { steps }] of network.sources) {
      this.upcoming.set(graph.numberOf(id), steps.toReversed());
      this.awaitDemand(graph.numberOf(id));
    }
  }

  /** Whether no network inflow changes any more. */
  get isFinal(): boolean {
    return this.upcoming.size === 0;
  }

  nextDemand(node: number): void {
    const before = this.demand[node]!;
    const after = this.math.from(this.upcoming.get(node)!.pop()!.value);
    this.demand[node] = after;
    this.update(node, before, after);
    this.awaitDemand(node);
  }

  /** One of the rates that make up a node's gross inflow has changed. */
  update(node: number, before: N, after: N): void {
    const { math, grossInflow } = this;
    if (math.exact) {
      const others =
        grossInflow[node] === before ? math.zero : math.sub(grossInflow[node]!, before);
      grossInflow[node] = math.add(others, after);
      return;
    }
    // Adding afresh keeps rounding errors from piling up, and from outliving the flow.
    const { start, edges } = this.graph.topology.incoming;
    let sum: N = this.demand[node]!;
    for (let i = start[node]!; i < start[node + 1]!; i++)
      sum = math.add(sum, this.outflow[edges[i]!]!);
    grossInflow[node] = sum;
  }

  private awaitDemand(node: number): void {
    const step = this.upcoming.get(node)!.at(-1);
    if (step) this.agenda.set(timer(Kind.Demand, node), this.math.from(step.time));
    else this.upcoming.delete(node);
  }
}
