// Condition (2) at the ends of steps.

/** Rounding may cost this share of what has passed a node, or of a sink's smallest demand. */
const ROUNDING = 1e-9;

/**
 * The account of one node and one sink has these entries, side by side:
 * - what has left the node, less what has reached it;
 * - all that has reached it;
 * - what has entered short edges to it in this step, and the most that has since it was last even;
 * - what has reached it over short edges in this step.
 */
const [SURPLUS, REACHED, LENT, CREDIT, FRESH, WIDTH] = [0, 1, 2, 3, 4, 5];

export interface Discrepancy {
  readonly node: number;
  readonly sink: number;
  readonly surplus: number;
}

/**
 * What has left each node and what has reached it, for each sink.
 *
 * The two have to agree at the end of each step. Only flow over an edge that is shorter than a step
 * cannot be placed exactly, so the edge's head may be ahead by what entered such edges in one step,
 * up to their capacity, or behind by what left them in the last one.
 */
export class Ledger {
  /** The largest difference so far. */
  largest = 0;

  private readonly accounts: Float64Array;
  /** The accounts that have changed since the last audit, or were not even then. */
  private readonly open: Int32Array;
  private readonly isOpen: Uint8Array;
  private openCount = 0;

  /**
   * @param sinks The position of each sink among the nodes.
   * @param smallestDemands For each sink, the least volume that one of its inflows brings.
   */
  constructor(
    nodeCount: number,
    private readonly sinks: Int32Array,
    private readonly smallestDemands: Float64Array,
  ) {
    this.accounts = new Float64Array(WIDTH * nodeCount * sinks.length);
    this.open = new Int32Array(nodeCount * sinks.length);
    this.isOpen = new Uint8Array(nodeCount * sinks.length);
  }

  /** Demand enters the network. */
  appear(node: number, sink: number, volume: number): void {
    const at = this.account(node, sink);
    this.accounts[at + SURPLUS]! -= volume;
    this.accounts[at + REACHED]! += volume;
  }

  /** @param content Pairs of a sink and a volume, as in a parcel. */
  leave(node: number, content: Float64Array): void {
    for (let i = 0; i < content.length; i += 2) {
      this.accounts[this.account(node, content[i]!) + SURPLUS]! += content[i + 1]!;
    }
  }

  /** A parcel enters a short edge to the node, which can carry `most` in a step. */
  lend(node: number, content: Float64Array, most: number): void {
    for (let i = 0; i < content.length; i += 2) {
      this.accounts[this.account(node, content[i]!) + LENT]! += Math.min(content[i + 1]!, most);
    }
  }

  reach(node: number, content: Float64Array, share: number, overShortEdge: boolean): void {
    const { accounts } = this;
    for (let i = 0; i < content.length; i += 2) {
      const at = this.account(node, content[i]!);
      const volume = share * content[i + 1]!;
      accounts[at + SURPLUS]! -= volume;
      accounts[at + REACHED]! += volume;
      if (overShortEdge) accounts[at + FRESH]! += volume;
    }
  }

  /**
   * Finds an account that is further from even than it may be.
   *
   * @param span What has passed since the last audit: one step, several, or all the rest of time.
   */
  audit(span: "step" | "steps" | "rest"): Discrepancy | undefined {
    const { accounts, open, sinks, openCount } = this;
    let found: Discrepancy | undefined;
    this.openCount = 0;
    for (let i = 0; i < openCount; i++) {
      const pair = open[i]!;
      const at = WIDTH * pair;
      const sink = pair % sinks.length;
      const node = (pair - sink) / sinks.length;
      const surplus = node === sinks[sink] ? 0 : accounts[at + SURPLUS]!;
      const noise = ROUNDING * Math.max(accounts[at + REACHED]!, this.smallestDemands[sink]!);
      const credit = span === "rest" ? 0 : Math.max(accounts[at + CREDIT]!, accounts[at + LENT]!);
      const fresh = span === "step" ? accounts[at + FRESH]! : 0;
      const isAllowed = surplus <= credit + noise && -surplus <= fresh + noise && noise < Infinity;
      if (!isAllowed) found ??= { node, sink, surplus };
      this.largest = Math.max(this.largest, Math.abs(surplus));
      accounts[at + CREDIT] = surplus > noise ? credit : 0;
      accounts[at + LENT] = accounts[at + FRESH] = 0;
      if (Math.abs(surplus) > noise) open[this.openCount++] = pair;
      else this.isOpen[pair] = 0;
    }
    return found;
  }

  private account(node: number, sink: number): number {
    const pair = node * this.sinks.length + (sink | 0);
    if (!this.isOpen[pair]) {
      this.isOpen[pair] = 1;
      this.open[this.openCount++] = pair;
    }
    return WIDTH * pair;
  }
}
