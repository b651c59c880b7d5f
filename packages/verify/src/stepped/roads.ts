import type { Network } from "@ideflow/network";
import { numbered, type StepRates, type Topology } from "@ideflow/network/internal";
import type { Approaches, Ledger } from "./ledger.js";
import { Road } from "./road.js";

/** Network loading, one step at a time. */
export class Roads implements Approaches {
  private readonly roads: Road[];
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
    this.roads = network.edges.map(
      ({ capacity, transitTime }) => new Road(capacity.toNumber(), transitTime.toNumber(), length),
    );
    this.graph = numbered(network).topology;
  }

  /** By edge, at the start of a step that is later than all that have entered. */
  travelTimes(step: number): Float64Array {
    const times = new Float64Array(this.roads.length);
    for (let edge = 0; edge < times.length; edge++)
      times[edge] = this.roads[edge]!.travelTime(step);
    return times;
  }

  enter({ index: step, starts, edges, rates }: StepRates): void {
    if (this.pairs.length < 2 * edges.length) this.pairs = new Float64Array(3 * edges.length);
    const { roads, pairs, length } = this;
    // A counting sort by edge, so that each road is then written to in one go.
    const next = new Int32Array(roads.length + 1);
    for (let i = 0; i < edges.length; i++) next[edges[i]! + 1]! += 2;
    for (let edge = 0; edge < roads.length; edge++) next[edge + 1]! += next[edge]!;
    for (let sink = 0; sink + 1 < starts.length; sink++) {
      for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
        const place = next[edges[i]!]!;
        next[edges[i]!] = place + 2;
        pairs[place] = sink;
        pairs[place + 1] = rates[i]! * length;
      }
    }
    for (let edge = 0, from = 0; edge < roads.length; from = next[edge++]!) {
      if (next[edge]! > from) roads[edge]!.enter(step, pairs, from, next[edge]!);
    }
  }

  /** Books what leaves and reaches a node over edges, from the last call to the start of a step. */
  book(node: number, step: number, ledger: Ledger): void {
    const { outgoing, incoming } = this.graph;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      this.roads[outgoing.edges[i]!]!.bookEntry(step, ledger);
    }
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      this.roads[incoming.edges[i]!]!.deliver(step, ledger);
    }
    this.booked = step;
  }

  lent(node: number, sink: number): number {
    return this.sumInto(node, (road) => road.lent(this.booked, sink));
  }

  imminent(node: number, sink: number): number {
    return this.sumInto(node, (road) => road.imminent(sink));
  }

  stoodBehind(node: number): number {
    return this.sumInto(node, (road) => road.stoodBehind);
  }

  /** The time that all flow spends on edges, up to some way into a step not yet delivered. */
  totalTravelTime(step: number, into: number): number {
    return this.roads.reduce((total, road) => total + road.totalTravelTime(step, into), 0);
  }

  private sumInto(node: number, term: (road: Road) => number): number {
    const { start, edges } = this.graph.incoming;
    let sum = 0;
    for (let i = start[node]!; i < start[node + 1]!; i++) sum += term(this.roads[edges[i]!]!);
    return sum;
  }
}
