import type { Network } from "@ideflow/network";
import { numbered, type StepRates, type Topology } from "@ideflow/network/internal";
import type { IncomingFlow, NodeBalances } from "./balances.js";
import { EdgeLoad } from "./edge-load.js";

/** Network loading, one step at a time. */
export class StepLoading implements IncomingFlow {
  private readonly loads: EdgeLoad[];
  private readonly graph: Topology;
  /** Room in which to sort a step's pairs of a sink and a volume. */
  private pairs = new Float64Array(0);
  /** Up to the start of which step the latest node was booked. */
  private booked = 0;

  /** @param length Of a step. */
  constructor(
    network: Network,
    private readonly length: number,
  ) {
    this.loads = network.edges.map(
      ({ capacity, transitTime }) =>
        new EdgeLoad(capacity.toNumber(), transitTime.toNumber(), length),
    );
    this.graph = numbered(network).topology;
  }

  /** By edge, at the start of a step that is later than all that have entered. */
  travelTimes(step: number): Float64Array {
    const times = new Float64Array(this.loads.length);
    for (let edge = 0; edge < times.length; edge++)
      times[edge] = this.loads[edge]!.travelTime(step);
    return times;
  }

  enter({ index: step, starts, edges, rates }: StepRates): void {
    if (this.pairs.length < 2 * edges.length) this.pairs = new Float64Array(3 * edges.length);
    const { loads, pairs, length } = this;
    // A counting sort by edge, so that each edge is then written to in one go.
    const next = new Int32Array(loads.length + 1);
    for (let i = 0; i < edges.length; i++) next[edges[i]! + 1]! += 2;
    for (let edge = 0; edge < loads.length; edge++) next[edge + 1]! += next[edge]!;
    for (let sink = 0; sink + 1 < starts.length; sink++) {
      for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
        const place = next[edges[i]!]!;
        next[edges[i]!] = place + 2;
        pairs[place] = sink;
        pairs[place + 1] = rates[i]! * length;
      }
    }
    for (let edge = 0, from = 0; edge < loads.length; from = next[edge++]!) {
      if (next[edge]! > from) loads[edge]!.enter(step, pairs, from, next[edge]!);
    }
  }

  /** Books what leaves and reaches a node over edges, from the last call to the start of a step. */
  book(node: number, step: number, balances: NodeBalances): void {
    const { outgoing, incoming } = this.graph;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      this.loads[outgoing.edges[i]!]!.bookEntry(step, balances);
    }
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      this.loads[incoming.edges[i]!]!.deliver(step, balances);
    }
    this.booked = step;
  }

  enteredShortEdge(node: number, sink: number): number {
    return this.sumInto(node, (load) => load.enteredShortEdge(this.booked, sink));
  }

  nextToArrive(node: number, sink: number): number {
    return this.sumInto(node, (load) => load.nextToArrive(sink));
  }

  queueAhead(node: number): number {
    return this.sumInto(node, (load) => load.queueAhead);
  }

  /** The time that all flow spends on edges, up to some way into a step not yet delivered. */
  totalTravelTime(step: number, into: number): number {
    return this.loads.reduce((total, load) => total + load.totalTravelTime(step, into), 0);
  }

  private sumInto(node: number, term: (load: EdgeLoad) => number): number {
    const { start, edges } = this.graph.incoming;
    let sum = 0;
    for (let i = start[node]!; i < start[node + 1]!; i++) sum += term(this.loads[edges[i]!]!);
    return sum;
  }
}
