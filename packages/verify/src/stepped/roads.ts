import type { Network } from "@ideflow/network";
import { numbered, type StepRates, type Topology } from "@ideflow/network/internal";
import type { Approaches, Ledger } from "./ledger.js";
import { entryTime, type Parcel, type Passage, timeSpent } from "./parcel.js";
import { Tape, volumeOf } from "./tape.js";

interface Road extends Passage {
  /** What is under way, first in first. */
  readonly parcels: Parcel[];
  readonly tape: Tape;
  latest: Parcel | undefined;
}

/** Network loading, one step at a time. */
export class Roads implements Approaches {
  private readonly roads: Road[];
  private readonly graph: Topology;
  /** Room in which to sort a step. */
  private readonly byEdge = new Tape();
  /** Up to the start of which step the latest node was booked. */
  private booked = 0;
  private spentByDelivered = 0;

  /** @param length Of a step. */
  constructor(
    network: Network,
    private readonly length: number,
  ) {
    this.roads = network.edges.map(({ capacity, transitTime }) => ({
      capacity: capacity.toNumber(),
      transitTime: transitTime.toNumber(),
      parcels: [],
      tape: new Tape(),
      latest: undefined,
    }));
    this.graph = numbered(network).topology;
  }

  /** Equation (6) at the start of a step, which is later than all that have entered. */
  travelTimes(step: number): Float64Array {
    const times = new Float64Array(this.roads.length);
    this.roads.forEach((road, edge) => {
      times[edge] = road.transitTime + this.queueAt(road, step) / road.capacity;
    });
    return times;
  }

  enter({ index: step, starts, edges, rates }: StepRates): void {
    const { roads, byEdge } = this;
    // A counting sort by edge, so that each road's own tape is then written in one go.
    const next = new Int32Array(roads.length + 1);
    for (let i = 0; i < edges.length; i++) next[edges[i]! + 1]!++;
    for (let edge = 0; edge < roads.length; edge++) next[edge + 1]! += next[edge]!;
    byEdge.reserve(edges.length, 0);
    const { sinks, volumes } = byEdge;
    for (let sink = 0; sink + 1 < starts.length; sink++) {
      for (let i = starts[sink]!, end = starts[sink + 1]!; i < end; i++) {
        const place = next[edges[i]!]!++;
        sinks[place] = sink;
        volumes[place] = rates[i]! * this.length;
      }
    }
    for (let edge = 0, from = 0; edge < roads.length; from = next[edge++]!) {
      if (next[edge]! > from) this.pack(roads[edge]!, step, from, next[edge]!);
    }
  }

  /** Books what leaves and reaches a node over edges, from the last call to the start of a step. */
  book(node: number, step: number, ledger: Ledger): void {
    const { outgoing, incoming } = this.graph;
    for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
      const { latest } = this.roads[outgoing.edges[i]!]!;
      if (latest?.step === step - 1) ledger.leave(latest);
    }
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      this.deliver(this.roads[incoming.edges[i]!]!, step, ledger);
    }
    this.booked = step;
  }

  lent(node: number, sink: number): number {
    const { length } = this;
    return this.sumInto(node, ({ latest, transitTime, capacity }) =>
      latest?.step === this.booked - 1 && transitTime < length
        ? Math.min(volumeOf(latest, sink), capacity * length)
        : 0,
    );
  }

  imminent(node: number, sink: number): number {
    return this.sumInto(node, ({ parcels }) =>
      parcels.slice(0, 2).reduce((sum, parcel) => sum + volumeOf(parcel, sink), 0),
    );
  }

  /** The time that all flow spends on edges, up to some way into a step not yet delivered. */
  totalTravelTime(step: number, into: number): number {
    let total = this.spentByDelivered;
    for (const road of this.roads) {
      for (const parcel of road.parcels) {
        total += timeSpent(road, parcel, this.length, (step - parcel.step) * this.length + into);
      }
    }
    return total;
  }

  private sumInto(node: number, term: (road: Road) => number): number {
    const { start, edges } = this.graph.incoming;
    let sum = 0;
    for (let i = start[node]!; i < start[node + 1]!; i++) sum += term(this.roads[edges[i]!]!);
    return sum;
  }

  private deliver(road: Road, step: number, ledger: Ledger): void {
    const { length } = this;
    const { parcels } = road;
    for (let parcel = parcels[0]; parcel; parcel = parcels[0]) {
      const share = entryTime(road, parcel, (step - parcel.step) * length, length) / length;
      if (share > parcel.delivered) {
        ledger.reach(parcel, share - parcel.delivered, road.transitTime < length);
        parcel.delivered = share;
      }
      if (share !== 1) return;
      this.spentByDelivered += timeSpent(road, parcel, length, Infinity);
      parcels.shift();
    }
  }

  /** Puts some of the sorted pairs on a road, as a parcel. */
  private pack(road: Road, step: number, first: number, end: number): void {
    const { tape, parcels } = road;
    const { sinks, volumes } = this.byEdge;
    const [from, ahead] = [tape.end, this.queueAt(road, step)];
    tape.reserve(end - first, parcels[0]?.from ?? from);
    let volume = 0;
    for (let i = first; i < end; i++) {
      tape.write(sinks[i]!, volumes[i]!);
      volume += volumes[i]!;
    }
    road.latest = {
      tape,
      from,
      to: tape.end,
      step,
      rate: volume / this.length,
      ahead,
      delivered: 0,
    };
    parcels.push(road.latest);
  }

  private queueAt({ latest, capacity }: Road, step: number): number {
    if (!latest) return 0;
    const change = latest.rate - capacity * (step - latest.step);
    return Math.max(0, latest.ahead + change * this.length);
  }
}
