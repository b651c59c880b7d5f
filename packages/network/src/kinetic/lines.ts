import type { Arithmetic, Table } from "@ideflow/rational/internal";
import type { Subnetwork } from "../graph/subnetwork.js";
import { Waits } from "../loading/waits.js";
import { lostInRounding } from "../model/precision.js";
import { EDGE_LENGTHS } from "../model/spans.js";

/** Twice the relative error of an estimate, which leaves room for a few roundings of doubles. */
const EPSILON = 2 ** -50;
/** Covers estimates that have underflowed. */
const TINY = 2 ** -1000;
/** A detour that is this share of the distances is not 0, whatever the arithmetic's tolerance. */
const CLEAR_DETOUR = 1e-9;

/** An offset is at most this many times the shortest route, which so keeps eight digits. */
const LONGEST_LAG = 2 ** 26;

/**
 * The estimates of one line lie side by side: its offset, a bound on that one's error, its slope.
 * The bundler writes an enum's values into the loops, unlike a constant's.
 */
enum Rough {
  Offset,
  Error,
  Slope,
  Size,
}

/**
 * The waiting times and labels of a subnetwork, each as a line offset + slope·θ that holds for now.
 *
 * Slopes are kept exactly. A label's offset, which is the long number, is estimated with an error
 * bound and added up only when it is needed. It is counted from the free-flow distance, as a
 * *delay*, and a link's *cost* is its wait plus its free-flow *detour*; so most terms are 0.
 * In floating point the origin keeps up with the present.
 *
 * Most solves end before V8 has optimized them. Until then, `const [a, b] = [x, y]` runs an iterator,
 * so the methods that each event calls avoid it.
 */
export class Lines<N> extends Waits<N> {
  readonly labelSlope: Table<N>;

  private roughOrigin = 0;
  private readonly longestLag: number;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly detours: (N | undefined)[];
  private readonly delayOffset: Table<N>;
  /**
   * The link whose cost and head add up to the node's delay; -1 once `delayOffset` holds the sum.
   */
  private readonly sumOver: Int32Array;
  private readonly roughDistance: Float64Array;
  private readonly roughDelay: Float64Array;
  private readonly roughDetour: Float64Array;
  private readonly roughCost: Float64Array;

  /** The lines without any queues. */
  constructor(
    math: Arithmetic<N>,
    readonly graph: Subnetwork<N>,
  ) {
    super(math, graph.edges.length);
    const { nodeCount, tail, head } = graph.topology;
    this.tail = tail;
    this.head = head;
    this.labelSlope = math.table(nodeCount);
    this.detours = new Array(tail.length).fill(undefined);
    this.delayOffset = math.table(nodeCount);
    this.sumOver = new Int32Array(nodeCount).fill(-1);
    this.roughDistance = new Float64Array(nodeCount).map((_, node) =>
      math.estimate(graph.distance[node]!),
    );
    this.roughDelay = new Float64Array(Rough.Size * nodeCount);
    this.roughDetour = new Float64Array(Rough.Size * tail.length);
    let shortestRoute = Infinity;
    for (let link = 0; link < tail.length; link++) {
      this.estimateDetour(link);
      const length = graph.edges[link]!.transitTime.estimate;
      shortestRoute = Math.min(
        shortestRoute,
        this.roughDistance[tail[link]!]!,
        EDGE_LENGTHS * length,
      );
    }
    this.roughCost = this.roughDetour.slice();
    this.longestLag = math.exact ? Infinity : LONGEST_LAG * shortestRoute;
  }

  /** Moves the origin to the present, if a line of some steepness would otherwise lose digits. */
  override keepUpWith(now: N, steepness = 1): void {
    const lag = this.math.estimate(now) - this.roughOrigin;
    if (lag * steepness > this.longestLag) this.moveOrigin(now);
  }

  private moveOrigin(now: N): void {
    const { math, labelSlope, roughDelay } = this;
    const lag = math.sub(now, this.origin);
    for (let link = 0; link < this.tail.length; link++) {
      const slope = this.waitSlope[link]!;
      if (math.sign(slope) === 0) continue;
      this.setWait(link, math.add(this.waitOffset[link]!, math.mul(slope, lag)), slope);
    }
    for (let node = 0; node < this.sumOver.length; node++) {
      // A slope that is mere rounding must not add up over a long pause.
      if (math.compareSlopes(labelSlope[node]!, math.zero) === 0) labelSlope[node] = math.zero;
      const [at, rise] = [Rough.Size * node, math.mul(labelSlope[node]!, lag)];
      this.delayOffset[node] = math.add(this.delayOffset[node]!, rise);
      roughDelay[at + Rough.Offset]! += math.estimate(rise);
      roughDelay[at + Rough.Error]! += EPSILON * Math.abs(math.estimate(rise));
      roughDelay[at + Rough.Slope] = math.estimate(labelSlope[node]!);
    }
    this.origin = now;
    this.roughOrigin = math.estimate(now);
  }

  /** Whether a link is active when there are no queues. */
  isActiveAtFirst(link: number): boolean {
    const detour = this.detours[link];
    return detour !== undefined && this.math.sign(detour) === 0;
  }

  override setWait(link: number, offset: N, slope: N): void {
    const { math, roughCost, roughDetour } = this;
    const at = Rough.Size * link;
    const wait = math.estimate(offset);
    const detour = roughDetour[at + Rough.Offset]!;
    super.setWait(link, offset, slope);
    roughCost[at + Rough.Offset] = detour + wait;
    roughCost[at + Rough.Error] =
      roughDetour[at + Rough.Error]! + EPSILON * (Math.abs(wait) + Math.abs(detour));
    roughCost[at + Rough.Slope] = math.estimate(slope);
  }

  /** The slope of the travel time to the sink over a link: c′_e + ℓ′_w. */
  slopeOver(link: number): N {
    return this.math.add(this.waitSlope[link]!, this.labelSlope[this.head[link]!]!);
  }

  /** Of some links, the first with the least {@link slopeOver}. */
  flattest(links: readonly number[]): number {
    return links.reduce((a, b) => (this.math.less(this.slopeOver(b), this.slopeOver(a)) ? b : a));
  }

  /**
   * Lets the label of a link's tail follow that link, and says whether its slope changes.
   * Preconditions: the link is active, and this is done again whenever the link's wait or its
   * head's label changes, before the next slack is asked for.
   *
   * @param jumps Whether the label takes a new value, and not only a new slope.
   */
  follow(link: number, jumps = false): boolean {
    const { math, roughDelay, roughCost } = this;
    const slope = this.slopeOver(link);
    const node = this.tail[link]!;
    const before = this.labelSlope[node]!;
    if (!jumps && (slope === before || math.compareSlopes(slope, before) === 0)) {
      if (this.sumOver[node]! >= 0) this.sumOver[node] = link;
      return false;
    }
    const own = Rough.Size * node;
    const cost = Rough.Size * link;
    const rest = Rough.Size * this.head[link]!;
    const offset = roughCost[cost + Rough.Offset]! + roughDelay[rest + Rough.Offset]!;
    this.labelSlope[node] = slope;
    this.sumOver[node] = link;
    roughDelay[own + Rough.Offset] = offset;
    roughDelay[own + Rough.Error] =
      roughCost[cost + Rough.Error]! + roughDelay[rest + Rough.Error]! + EPSILON * Math.abs(offset);
    roughDelay[own + Rough.Slope] = math.estimate(slope);
    return true;
  }

  /** Adds up the label of a link's tail, which then keeps its line when the link's wait changes. */
  detach(link: number): void {
    this.delay(this.tail[link]!);
  }

  /** An estimate of ℓ_v without any guarantee. */
  roughLabel(node: number, time: number): number {
    const offset = this.roughDelay[Rough.Size * node + Rough.Offset]!;
    const slope = this.roughDelay[Rough.Size * node + Rough.Slope]!;
    return this.roughDistance[node]! + (offset + slope * (time - this.roughOrigin));
  }

  /** The sign of the slope of a link's slack. */
  slackTrend(link: number): number {
    const over = this.slopeOver(link);
    const own = this.labelSlope[this.tail[link]!]!;
    return over === own ? 0 : this.math.compareSlopes(over, own);
  }

  /** A time before which a link's slack is certain not to reach 0. It computes in doubles only. */
  earliestActiveTime(link: number): number {
    const { roughCost, roughDelay, labelSlope } = this;
    const tail = this.tail[link]!;
    const head = this.head[link]!;
    if (labelSlope[head] === labelSlope[tail] && this.math.sign(this.waitSlope[link]!) >= 0)
      return Infinity;
    const own = Rough.Size * tail;
    const cost = Rough.Size * link;
    const rest = Rough.Size * head;
    const a = roughDelay[own + Rough.Slope]!;
    const b = roughCost[cost + Rough.Slope]!;
    const c = roughDelay[rest + Rough.Slope]!;
    const fastest = a - b - c + EPSILON * (Math.abs(a) + Math.abs(b) + Math.abs(c)) + TINY;
    if (fastest < 0) return Infinity;
    // Each error is at least EPSILON of its offset, so doubling them covers the roundings here.
    const error =
      roughCost[cost + Rough.Error]! +
      roughDelay[rest + Rough.Error]! +
      roughDelay[own + Rough.Error]!;
    const gap =
      roughCost[cost + Rough.Offset]! +
      roughDelay[rest + Rough.Offset]! -
      roughDelay[own + Rough.Offset]! -
      2 * error;
    const bound = this.roughOrigin + gap / fastest;
    // After an overflow nothing is known.
    return gap < Infinity && bound > TINY ? Math.min(bound * (1 - EPSILON), Number.MAX_VALUE) : 0;
  }

  /** The time at which a link's slack falls to 0, if it does. */
  activeTime(link: number): N | undefined {
    const { math } = this;
    if (this.slackTrend(link) >= 0) return undefined;
    const closing = math.sub(this.labelSlope[this.tail[link]!]!, this.slopeOver(link));
    return math.add(this.origin, math.div(this.slackOffset(link), closing));
  }

  slack(link: number, time: N): N {
    const { math } = this;
    const slope = math.sub(this.slopeOver(link), this.labelSlope[this.tail[link]!]!);
    return this.lineAt(this.slackOffset(link), slope, time);
  }

  labelAt(node: number, time: N): N {
    return this.math.add(this.graph.distance[node]!, this.delayAt(node, time));
  }

  /** By how much a node's label exceeds its free-flow distance. */
  delayAt(node: number, time: N): N {
    return this.lineAt(this.delay(node), this.labelSlope[node]!, time);
  }

  private slackOffset(link: number): N {
    const delays = this.math.sub(this.delay(this.head[link]!), this.delay(this.tail[link]!));
    return this.math.add(this.cost(link), delays);
  }

  private cost(link: number): N {
    return this.math.add(this.detour(link), this.waitOffset[link]!);
  }

  /** Walks towards the sink as far as a known offset, and adds up on the way back. */
  private delay(start: number): N {
    const { sumOver, delayOffset, head, tail } = this;
    const path: number[] = [];
    for (let node = start; sumOver[node]! >= 0; node = head[sumOver[node]!]!) {
      // Only rounding can close a cycle.
      if (path.push(sumOver[node]!) > sumOver.length)
        throw lostInRounding(this.graph.edges[sumOver[node]!]!);
    }
    for (const link of path.reverse()) {
      delayOffset[tail[link]!] = this.math.add(this.cost(link), delayOffset[head[link]!]!);
      sumOver[tail[link]!] = -1;
    }
    return delayOffset[start]!;
  }

  /** τ_e + d_w − d_v for the free-flow distances d. */
  private detour(link: number): N {
    const { math, graph } = this;
    const known = this.detours[link];
    if (known !== undefined) return known;
    const own = graph.distance[this.tail[link]!]!;
    const over = math.add(
      graph.distance[this.head[link]!]!,
      math.from(graph.edges[link]!.transitTime),
    );
    const detour = math.compare(over, own) === 0 ? math.zero : math.sub(over, own);
    this.detours[link] = detour;
    return detour;
  }

  private estimateDetour(link: number): void {
    const { math, graph, roughDistance, roughDetour } = this;
    const own = roughDistance[this.tail[link]!]!;
    const over = roughDistance[this.head[link]!]! + graph.edges[link]!.transitTime.estimate;
    if (graph.isTreeLink[link]) this.detours[link] = math.zero;
    const isClear = over - own > CLEAR_DETOUR * over + TINY;
    const detour = isClear ? over - own : math.estimate(this.detour(link));
    roughDetour[Rough.Size * link + Rough.Offset] = detour;
    roughDetour[Rough.Size * link + Rough.Error] =
      2 * EPSILON * (isClear ? over : Math.abs(detour)) + TINY;
  }
}
