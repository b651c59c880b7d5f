// Condition (2) at the ends of steps.

/**
 * Rounding may cost this share of what has passed a node, or of a sink's smallest demand. If flow
 * begins to arrive just as a step ends, rounding also decides on which side this share of it falls.
 */
const ROUNDING = 1e-9;
/** A place in a queue is known to this share of the queue, however little flow stands there. */
const QUEUE_ROUNDING = 1e-13;

/**
 * The account of one node and one sink has these entries, side by side: what has left the node less
 * what has reached it; all that has reached it; and by how much the node may be ahead.
 */
const [SURPLUS, REACHED, CREDIT, WIDTH] = [0, 1, 2, 3];

/** What has passed since the last audit: one step, several, or all the rest of time. */
export type Span = "step" | "steps" | "rest";

/** The flow on the edges into the node that is being audited. */
export interface IncomingFlow {
  /** What has entered short edges in the last step, up to what each can carry in one. */
  enteredShortEdge(node: number, sink: number): number;
  /** What is next to arrive. */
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
 * What has left each node and what has reached it, for each sink. A node's movements since the last
 * audit are booked, then it is audited, and then comes the next node.
 *
 * The two have to agree at the end of each step. Only flow over an edge that is shorter than a step
 * cannot be placed exactly. So the edge's head may be behind by what left such edges in the last
 * step, or ahead by what entered them in one step since it was last even, up to their capacity.
 */
export class NodeBalances {
  /** The largest difference so far, apart from rounding. */
  largest = 0;

  private readonly accounts: Float64Array;
  /** For each node, the sinks whose accounts were not even at the last audit. */
  private readonly uneven: number[][];
  /** The movements of the node at hand, by sink. `fresh` has reached it over short edges. */
  private readonly left: Float64Array;
  private readonly reached: Float64Array;
  private readonly fresh: Float64Array;
  /** A bit for each sink that has any. Setting one needs no branch, which a list would. */
  private readonly booked: Int32Array;

  /**
   * @param sinks The position of each sink among the nodes.
   * @param smallestDemands For each sink, the least volume that one of its inflows brings.
   */
  constructor(
    nodeCount: number,
    private readonly sinks: Int32Array,
    private readonly smallestDemands: Float64Array,
    private readonly incoming: IncomingFlow,
  ) {
    this.accounts = new Float64Array(WIDTH * nodeCount * sinks.length);
    this.uneven = Array.from({ length: nodeCount }, () => []);
    this.left = new Float64Array(sinks.length);
    this.reached = new Float64Array(sinks.length);
    this.fresh = new Float64Array(sinks.length);
    this.booked = new Int32Array(Math.ceil(sinks.length / 32));
  }

  /** Takes pairs of a sink's position and a volume, from one place up to another. */
  leave(pairs: Float64Array, from: number, to: number): void {
    this.book(this.left, pairs, from, to, 1);
  }

  reach(
    pairs: Float64Array,
    from: number,
    to: number,
    share: number,
    overShortEdge: boolean,
  ): void {
    this.book(overShortEdge ? this.fresh : this.reached, pairs, from, to, share);
  }

  /** Finds an account of the node that is further from even than it may be. */
  audit(node: number, span: Span): Discrepancy | undefined {
    const { booked } = this;
    const uneven = this.uneven[node]!;
    for (let sink = uneven.pop(); sink !== undefined; sink = uneven.pop())
      booked[sink >> 5]! |= 1 << sink;
    let found: Discrepancy | undefined;
    for (let word = 0; word < booked.length; word++) {
      for (let bits = booked[word]!; bits !== 0; bits &= bits - 1) {
        const discrepancy = this.settle(node, 32 * word + 31 - Math.clz32(bits & -bits), span);
        found ??= discrepancy;
      }
      booked[word] = 0;
    }
    return found;
  }

  private settle(node: number, sink: number, span: Span): Discrepancy | undefined {
    const { accounts, left, reached, fresh, sinks } = this;
    const at = WIDTH * (node * sinks.length + sink);
    const arrived = reached[sink]! + fresh[sink]!;
    const surplus = node === sinks[sink] ? 0 : accounts[at + SURPLUS]! + (left[sink]! - arrived);
    const credit = accounts[at + CREDIT]!;
    const behind = span === "step" ? fresh[sink]! : 0;
    left[sink] = reached[sink] = fresh[sink] = 0;
    accounts[at + SURPLUS] = surplus;
    accounts[at + REACHED]! += arrived;
    accounts[at + CREDIT] = 0;
    const noise = ROUNDING * Math.max(accounts[at + REACHED]!, this.smallestDemands[sink]!);
    if (Math.abs(surplus) <= noise && noise < Infinity) return undefined;

    this.largest = Math.max(this.largest, Math.abs(surplus));
    this.uneven[node]!.push(sink);
    const mayBeAhead = surplus > 0 && span !== "rest";
    const ahead = mayBeAhead ? Math.max(credit, this.incoming.enteredShortEdge(node, sink)) : 0;
    accounts[at + CREDIT] = ahead;
    const excess = Math.max(surplus - ahead, -surplus - behind) - noise;
    const isAllowed =
      noise < Infinity &&
      (excess <= 0 || (span !== "rest" && excess <= this.arrivalRounding(node, sink)));
    return isAllowed ? undefined : { node, sink, surplus };
  }

  /** How much may arrive a step early or late because its time of arrival is rounded. */
  private arrivalRounding(node: number, sink: number): number {
    const { incoming } = this;
    return (
      ROUNDING * incoming.nextToArrive(node, sink) + QUEUE_ROUNDING * incoming.queueAhead(node)
    );
  }

  private book(
    column: Float64Array,
    pairs: Float64Array,
    from: number,
    to: number,
    factor: number,
  ): void {
    const { booked } = this;
    for (let i = from; i < to; i += 2) {
      const sink = pairs[i]! | 0;
      column[sink]! += factor * pairs[i + 1]!;
      booked[sink >> 5]! |= 1 << sink;
    }
  }
}
