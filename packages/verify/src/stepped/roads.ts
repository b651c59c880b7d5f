import type { Network } from "@ideflow/network";
import { numbered, type StepRates } from "@ideflow/network/internal";
import type { Ledger } from "./ledger.js";
import { entryTime, type Parcel, type Passage, timeSpent } from "./parcel.js";

interface Road extends Passage {
  /** What is under way, first in first. */
  readonly parcels: Parcel[];
  /** The queue at the end of the latest parcel's step. */
  queue: number;
  /** That end. */
  queuedAt: number;
}

/** Network loading, one step at a time. It tells the ledger what leaves and reaches each node. */
export class Roads {
  private readonly roads: Road[];
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private spentByDelivered = 0;

  /** @param length Of a step. */
  constructor(
    network: Network,
    private readonly length: number,
    private readonly ledger: Ledger,
  ) {
    this.roads = network.edges.map(({ capacity, transitTime }) => ({
      capacity: capacity.toNumber(),
      transitTime: transitTime.toNumber(),
      parcels: [],
      queue: 0,
      queuedAt: 0,
    }));
    this.tail = numbered(network).topology.tail;
    this.head = numbered(network).topology.head;
  }

  /** Equation (6) at the start of a step, which is later than all that have entered. */
  travelTimes(step: number): Float64Array {
    const times = new Float64Array(this.roads.length);
    this.roads.forEach((road, edge) => {
      times[edge] = road.transitTime + this.queueAt(road, step) / road.capacity;
    });
    return times;
  }

  enter(rates: StepRates): void {
    const { length, ledger } = this;
    const step = rates.index;
    this.contentsOf(rates).forEach((content, edge) => {
      if (!content) return;
      const road = this.roads[edge]!;
      let volume = 0;
      for (let i = 1; i < content.length; i += 2) volume += content[i]!;
      ledger.leave(this.tail[edge]!, content);
      if (road.transitTime < length) ledger.lend(this.head[edge]!, content, road.capacity * length);
      if (volume === 0) return;
      const ahead = this.queueAt(road, step);
      road.parcels.push({ step, rate: volume / length, ahead, content, delivered: 0 });
      road.queue = Math.max(0, ahead + (volume - road.capacity * length));
      road.queuedAt = step + 1;
    });
  }

  /** Lets all arrive that leaves an edge before the start of a step. */
  deliver(step: number): void {
    const { length, ledger } = this;
    this.roads.forEach((road, edge) => {
      const { parcels } = road;
      const isShort = road.transitTime < length;
      for (let parcel = parcels[0]; parcel; parcel = parcels[0]) {
        const share = entryTime(road, parcel, (step - parcel.step) * length, length) / length;
        if (share > parcel.delivered) {
          ledger.reach(this.head[edge]!, parcel.content, share - parcel.delivered, isShort);
          parcel.delivered = share;
        }
        if (share !== 1) return;
        this.spentByDelivered += timeSpent(road, parcel, length, Infinity);
        parcels.shift();
      }
    });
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

  private queueAt({ queue, queuedAt, capacity }: Road, step: number): number {
    return Math.max(0, queue - capacity * this.length * (step - queuedAt));
  }

  /** Sorts a step's rates by edge instead of by sink, as volumes. */
  private contentsOf({ starts, edges, rates }: StepRates): (Float64Array | undefined)[] {
    const filled = new Int32Array(this.roads.length);
    for (let i = 0; i < edges.length; i++) filled[edges[i]!]! += 2;
    const contents = Array.from(filled, (size) => (size > 0 ? new Float64Array(size) : undefined));
    filled.fill(0);
    for (let sink = 0; sink + 1 < starts.length; sink++) {
      for (let i = starts[sink]!; i < starts[sink + 1]!; i++) {
        const edge = edges[i]!;
        const content = contents[edge]!;
        content[filled[edge]!++] = sink;
        content[filled[edge]!++] = rates[i]! * this.length;
      }
    }
    return contents;
  }
}
