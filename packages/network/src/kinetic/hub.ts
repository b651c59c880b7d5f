import type { Lines } from "./lines.js";

/** A node with more outgoing links than this is a hub. Below it, plain loops are quicker. */
export const HUB_DEGREE = 64;
/** Links are put to rest once each could have been looked at this often, which pays for sorting. */
const LOOKS_BEFORE_REST = 8;
/** Covers the error of an estimate, and rounding in floating point. */
const EARLY = 1 - 2 ** -40;

/** Watches for a link's slack to reach 0, which cannot happen before `bound`. */
export type Watch = (link: number, bound: number) => void;

/** No resting link's route is shorter than this line, which is counted from the free-flow distance. */
interface Floor<N> {
  readonly time: N;
  readonly value: N;
  readonly slope: N;
}

/**
 * The outgoing links of a node that has so many that an event must not cost a look at each.
 *
 * When the node's label changes its slope, all its inactive links need new timers. So those with
 * much slack *rest*: one timer stands for them all, and is set for when the label could reach the
 * nearest of them. That timer belongs to the farthest link, the *sentinel*.
 */
export class Hub<N> {
  readonly active = new Set<number>();
  /** The inactive links that have timers of their own. */
  readonly awake = new Set<number>();
  /** The links that have been touched in the present instant. */
  readonly touched = new Set<number>();
  /** How often the label has made an awake link need a look, since links were last put to rest. */
  looks = 0;
  sentinel = -1;

  private resting: number[] = [];
  private floor: Floor<N> | undefined;

  constructor(
    private readonly node: number,
    private readonly lines: Lines<N>,
    private readonly watch: Watch,
  ) {
    const { start } = lines.graph.topology.outgoing;
    for (let link = start[node]!; link < start[node + 1]!; link++) this.awake.add(link);
  }

  setActive(link: number, isActive: boolean): void {
    (isActive ? this.awake : this.active).delete(link);
    (isActive ? this.active : this.awake).add(link);
  }

  touchedActive(): number[] {
    return [...this.touched].filter((link) => this.active.has(link));
  }

  /**
   * The active links that the label may follow. All untouched ones have the slope that the label had
   * when the instant began, so one of them is enough.
   */
  candidates(): number[] {
    const links = this.touchedActive();
    for (const link of this.active) if (!this.touched.has(link)) return [link, ...links];
    return links;
  }

  /** Sets the timer of an inactive link. */
  review(link: number, now: N): void {
    const own = this.lines.earliestActiveTime(link);
    this.awake.add(link);
    this.watch(link, link === this.sentinel ? Math.min(own, this.floorTime(now)) : own);
  }

  /** Gives the resting links their own timers back. */
  wake(): void {
    for (const link of this.resting) {
      if (this.active.has(link) || this.awake.has(link)) continue;
      this.awake.add(link);
      this.watch(link, this.lines.earliestActiveTime(link));
    }
    [this.resting, this.floor, this.sentinel] = [[], undefined, -1];
  }

  /** Puts all but the nearest √n of n links to rest, if that has become worthwhile. */
  endInstant(now: N, mayRest: (link: number) => boolean): void {
    const { lines, awake } = this;
    const { math } = lines;
    this.touched.clear();
    if (this.looks < LOOKS_BEFORE_REST * (awake.size + this.resting.length + HUB_DEGREE)) return;
    this.looks = 0;
    this.wake();
    const far = [...awake]
      .filter(mayRest)
      .map((link) => ({ link, slack: lines.slack(link, now) }))
      .sort((a, b) => (math.less(a.slack, b.slack) ? -1 : 1))
      .slice(Math.ceil(Math.sqrt(awake.size)));
    if (far.length === 0) return;
    this.resting = far.map(({ link }) => link);
    const value = math.add(lines.delayAt(this.node, now), far[0]!.slack);
    this.floor = { time: now, value, slope: lines.slopeOver(lines.flattest(this.resting)) };
    for (const link of this.resting) {
      awake.delete(link);
      this.watch(link, Infinity);
    }
    this.sentinel = this.resting.at(-1)!;
    this.review(this.sentinel, now);
  }

  /** A time before which the label is certain not to reach the floor. */
  private floorTime(now: N): number {
    const { lines } = this;
    const { math } = lines;
    const { time, value, slope } = this.floor!;
    const floor = math.add(value, math.mul(slope, math.sub(now, time)));
    const gap = math.sub(floor, lines.delayAt(this.node, now));
    const closing = math.sub(lines.labelSlope[this.node]!, slope);
    if (math.sign(gap) <= 0) return 0;
    if (math.sign(closing) <= 0) return Infinity;
    return Math.min(math.estimate(math.add(now, math.div(gap, closing))) * EARLY, Number.MAX_VALUE);
  }
}
