import type { Lines } from "./lines.js";

/** A node with more outgoing links than this is a hub. Below it, plain loops are quicker. */
export const HUB_DEGREE = 64;
/** Links are put to rest once each could have been looked at this often, which pays for sorting. */
const LOOKS_BEFORE_REST = 8;
/** Covers the error of an estimate, and rounding in floating point. */
const EARLY = 1 - 2 ** -40;

/** Watches for a link's slack to reach 0, which cannot happen before `bound`. */
export type Watch = (link: number, bound: number) => void;

/** Resting links, and a line that none of their routes is below, counted from the free-flow distance. */
interface Group<N> {
  readonly links: readonly number[];
  readonly floor: { readonly time: N; readonly value: N; readonly slope: N };
}

/**
 * The outgoing links of a node that has so many that an event must not cost a look at each.
 *
 * When the node's label changes its slope, all its inactive links need new timers. So those with
 * much slack *rest*, in groups of about √n out of n. One timer stands for a whole group, and is set for
 * when the label could reach its floor. That timer belongs to the group's last link, the *sentinel*.
 */
export class Hub<N> {
  readonly active = new Set<number>();
  /** The inactive links that have timers of their own. */
  readonly awake = new Set<number>();
  /** The links that have been touched in the present instant. */
  readonly touched = new Set<number>();
  /** How often the label has made an awake link need a look, since links were last put to rest. */
  looks = 0;

  /** By their sentinels. */
  private readonly groups = new Map<number, Group<N>>();
  private readonly degree: number;

  constructor(
    private readonly node: number,
    private readonly lines: Lines<N>,
    private readonly watch: Watch,
  ) {
    const { start } = lines.graph.topology.outgoing;
    this.degree = start[node + 1]! - start[node]!;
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
    const group = this.groups.get(link);
    this.awake.add(link);
    this.watch(link, group ? Math.min(own, this.floorTime(group, now)) : own);
  }

  /** If a link is a sentinel, gives the others of its group their own timers back. */
  wake(sentinel: number): void {
    for (const link of this.groups.get(sentinel)?.links ?? []) {
      if (this.active.has(link) || this.awake.has(link)) continue;
      this.awake.add(link);
      this.watch(link, this.lines.earliestActiveTime(link));
    }
    this.groups.delete(sentinel);
  }

  /** Sorts the links into new groups, if that has become worthwhile. The nearest stay awake. */
  endInstant(now: N, mayRest: (link: number) => boolean): void {
    const { lines, awake, degree } = this;
    const { math } = lines;
    this.touched.clear();
    if (this.looks < LOOKS_BEFORE_REST * degree) return;
    this.looks = 0;
    for (const sentinel of this.groups.keys()) this.wake(sentinel);
    const bySlack = [...awake]
      .filter(mayRest)
      .map((link) => ({ link, slack: lines.slack(link, now) }))
      .sort((a, b) => (math.less(a.slack, b.slack) ? -1 : 1));
    const size = Math.ceil(Math.sqrt(degree));
    for (let first = size; first < bySlack.length; first += size) {
      const links = bySlack.slice(first, first + size).map(({ link }) => link);
      this.rest(links, bySlack[first]!.slack, now);
    }
  }

  private rest(links: readonly number[], leastSlack: N, now: N): void {
    const { lines } = this;
    const value = lines.math.add(lines.delayAt(this.node, now), leastSlack);
    const floor = { time: now, value, slope: lines.slopeOver(lines.flattest(links)) };
    for (const link of links) {
      this.awake.delete(link);
      this.watch(link, Infinity);
    }
    this.groups.set(links.at(-1)!, { links, floor });
    this.review(links.at(-1)!, now);
  }

  /** A time before which the label is certain not to reach a group's floor. */
  private floorTime(group: Group<N>, now: N): number {
    const { lines } = this;
    const { math } = lines;
    const { time, value, slope } = group.floor;
    const floor = math.add(value, math.mul(slope, math.sub(now, time)));
    const gap = math.sub(floor, lines.delayAt(this.node, now));
    const closing = math.sub(lines.labelSlope[this.node]!, slope);
    if (math.sign(gap) <= 0) return 0;
    if (math.sign(closing) <= 0) return Infinity;
    return Math.min(math.estimate(math.add(now, math.div(gap, closing))) * EARLY, Number.MAX_VALUE);
  }
}
