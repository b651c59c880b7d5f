// Condition (2) at the ends of steps.
import { Account, type Accounts } from "./accounts.js";
import type { Spread } from "./spread.js";

/**
 * Rounding may cost this share of what has passed a node, or of a sink's smallest demand. If flow
 * begins to arrive just as a step ends, rounding also decides on which side this share of it falls.
 */
const ROUNDING = 1e-9;
/** A place in a queue is known to this share of the queue, however little flow stands there. */
const QUEUE_ROUNDING = 1e-13;
/** Flow that is early or late by this share of a step, as most is, adds nothing to the spread. */
const SLIGHT = 1e-4;

/** What has happened to one sink's flow at the node at hand since the last audit, as volumes. */
enum Moved {
  Left,
  Arrived,
  Begun,
  Lead,
  Skew,
  Uneven,
  Fresh,
  Expected,
  Size,
}

/** How a parcel reaches a node. */
export interface Delivery {
  /** The share that arrives, and how long before the audit it does so on average. */
  share: number;
  lead: number;
  /** ∫ (share of it that has arrived) × (time since the middle of the step), over the step. */
  skew: number;
  /** The share by which that would differ if the parcel's rate were not constant, but linear. */
  uneven: number;
  /** The share that arrives over an edge that is shorter than a step. */
  fresh: number;
}

/** The flow on the edges into the node that is being audited. */
export interface IncomingFlow {
  nextToArrive(node: number, sink: number): number;
  /** The queues that the flow which is arriving now, of any sink, has stood behind. */
  queueAhead(node: number): number;
}

export interface Discrepancy {
  readonly node: number;
  readonly sink: number;
  readonly surplus: number;
}

/**
 * Compares what has left each node with what has reached it, for each sink. A node's movements since
 * the last audit are booked, then it is audited, and then comes the next node.
 *
 * The two have to agree at the end of each step, but for what step rates cannot tell:
 *
 * - Flow may have entered an edge unevenly within its step. If a share x of such a parcel has left,
 *   the head may be ahead or behind by x(1 − x) of it, which is what a linear rate can explain. This
 *   does not hold for a parcel that has to wait for a step or more.
 * - Flow over an edge that is shorter than a step cannot be placed exactly. The head may be behind by
 *   what left such edges in the last step. It may be ahead by what entered them in that step, up to
 *   their capacity, if some of it could leave them. It must send nothing more until that is repaid.
 *
 * These allowances could add up along a route, which `drift.ts` and `spread.ts` rule out.
 */
export class NodeBalances {
  /** For each sink, the largest difference so far, apart from rounding. */
  readonly largest: Float64Array;

  private node = 0;
  /** By sink. */
  private readonly movements: Float64Array;
  /** A bit for each sink that has any. Setting one needs no branch, which a list would. */
  private readonly booked: Int32Array;
  /** For each node, the same bits for the accounts that were not even at the last audit. */
  private readonly uneven: Int32Array;

  /**
   * @param sinks The position of each sink among the nodes.
   * @param smallestDemands For each sink, the least volume that one of its inflows brings.
   */
  constructor(
    private readonly accounts: Accounts,
    private readonly sinks: Int32Array,
    private readonly smallestDemands: Float64Array,
    private readonly incoming: IncomingFlow,
    private readonly spread: Spread,
  ) {
    this.largest = new Float64Array(sinks.length);
    this.movements = new Float64Array(Moved.Size * sinks.length);
    this.booked = new Int32Array(Math.ceil(sinks.length / 32));
    this.uneven = new Int32Array(accounts.byNode.length * this.booked.length);
  }

  turnTo(node: number): void {
    this.node = node;
  }

  /**
   * Books flow into the node's n-th outgoing edge. Here and below, it is given as pairs of a sink's
   * position and a volume, from one place up to another.
   */
  leave(pairs: Float64Array, from: number, to: number, n: number): void {
    const { movements, booked, accounts, node } = this;
    for (let i = from; i < to; i += 2) {
      const sink = pairs[i]! | 0;
      const at = accounts.placeOf(node, sink);
      accounts.byNode[node]![at + Account.Sent + n]! += pairs[i + 1]!;
      movements[Moved.Size * sink + Moved.Left]! += pairs[i + 1]!;
      booked[sink >> 5]! |= 1 << sink;
    }
  }

  reach(pairs: Float64Array, from: number, to: number, delivery: Delivery): void {
    const { movements, booked } = this;
    const { share, uneven, fresh } = delivery;
    const lead = share * delivery.lead;
    const skew = share * delivery.skew;
    for (let i = from; i < to; i += 2) {
      const sink = pairs[i]! | 0;
      const volume = pairs[i + 1]!;
      const at = Moved.Size * sink;
      movements[at + Moved.Arrived]! += share * volume;
      movements[at + Moved.Lead]! += lead * volume;
      movements[at + Moved.Skew]! += skew * volume;
      if (uneven !== 0) movements[at + Moved.Uneven]! += uneven * volume;
      if (fresh !== 0) movements[at + Moved.Fresh]! += fresh * volume;
      booked[sink >> 5]! |= 1 << sink;
    }
  }

  /** Books a multiple of some demand. */
  begin(pairs: Float64Array, factor: number): void {
    const { movements, booked } = this;
    for (let i = 0; i < pairs.length; i += 2) {
      const sink = pairs[i]! | 0;
      movements[Moved.Size * sink + Moved.Begun]! += factor * pairs[i + 1]!;
      booked[sink >> 5]! |= 1 << sink;
    }
  }

  /** Books what has just entered a short edge into the node. */
  expect(pairs: Float64Array, from: number, to: number, capacity: number): void {
    const { movements, booked } = this;
    for (let i = from; i < to; i += 2) {
      const sink = pairs[i]! | 0;
      movements[Moved.Size * sink + Moved.Expected]! += Math.min(pairs[i + 1]!, capacity);
      booked[sink >> 5]! |= 1 << sink;
    }
  }

  /**
   * Finds an account of the node that is further from even than it may be at the start of a step.
   *
   * @param span The number of steps since the last audit; Infinity for all the rest of time.
   */
  audit(step: number, span: number): Discrepancy | undefined {
    const { booked, uneven } = this;
    const first = this.node * booked.length;
    let found: Discrepancy | undefined;
    for (let word = 0; word < booked.length; word++) {
      let bits = booked[word]! | uneven[first + word]!;
      booked[word] = uneven[first + word] = 0;
      for (; bits !== 0; bits &= bits - 1) {
        const sink = 32 * word + 31 - Math.clz32(bits & -bits);
        const discrepancy =
          this.node === this.sinks[sink] ? undefined : this.settle(sink, step, span);
        found ??= discrepancy;
        this.clear(Moved.Size * sink);
      }
    }
    return found;
  }

  private clear(at: number): void {
    const { movements } = this;
    movements[at + Moved.Left] = movements[at + Moved.Arrived] = movements[at + Moved.Begun] = 0;
    movements[at + Moved.Lead] = movements[at + Moved.Skew] = movements[at + Moved.Uneven] = 0;
    movements[at + Moved.Fresh] = movements[at + Moved.Expected] = 0;
  }

  private settle(sink: number, step: number, span: number): Discrepancy | undefined {
    const { movements, node } = this;
    const at = this.accounts.placeOf(node, sink);
    const account = this.accounts.byNode[node]!;
    const moved = Moved.Size * sink;
    const begun = movements[moved + Moved.Begun]!;
    const arrived = movements[moved + Moved.Arrived]!;
    const sent = movements[moved + Moved.Left]! - begun;
    const before = account[at + Account.Surplus]!;
    const surplus = before + (sent - arrived);
    account[at + Account.Surplus] = surplus;
    account[at + Account.Reached]! += arrived + begun;
    account[at + Account.Demand]! += begun;
    const noise = ROUNDING * Math.max(account[at + Account.Reached]!, this.smallestDemands[sink]!);
    const early =
      (Math.abs(before) > noise ? before * span : 0) + sent / 2 - movements[moved + Moved.Lead]!;
    if (Math.abs(early) > noise && span < Infinity) {
      account[at + Account.Early]! += early;
    }
    const skew = sent / 12 - movements[moved + Moved.Skew]!;
    if (span === 1 && Math.abs(early) + Math.abs(skew) > SLIGHT * arrived + noise)
      this.spread.add(node, sink, step, early, skew);
    if (Math.abs(surplus) <= noise && noise < Infinity) return undefined;
    return this.isAllowed(sink, surplus, noise, span) ? undefined : { node, sink, surplus };
  }

  /** Whether an account may be as uneven as it is. */
  private isAllowed(sink: number, surplus: number, noise: number, span: number): boolean {
    const { movements, node } = this;
    const moved = Moved.Size * sink;
    this.largest[sink] = Math.max(this.largest[sink]!, Math.abs(surplus));
    this.uneven[node * this.booked.length + (sink >> 5)]! |= 1 << sink;
    const isRepaying = surplus > 0 && movements[moved + Moved.Left] === 0;
    const ahead = isRepaying ? surplus : movements[moved + Moved.Expected]!;
    const behind = span === 1 ? movements[moved + Moved.Fresh]! : 0;
    const excess =
      Math.max(surplus - ahead, -surplus - behind) - movements[moved + Moved.Uneven]! - noise;
    return (
      noise < Infinity && span < Infinity && (excess <= 0 || excess <= this.arrivalRounding(sink))
    );
  }

  /** How much may arrive a step early or late because its time of arrival is rounded. */
  private arrivalRounding(sink: number): number {
    const { incoming, node } = this;
    return (
      ROUNDING * incoming.nextToArrive(node, sink) + QUEUE_ROUNDING * incoming.queueAhead(node)
    );
  }
}
