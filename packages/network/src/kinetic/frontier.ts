import { Heap } from "../graph/heap.js";
import { lostInRounding } from "../model/precision.js";
import type { Topology } from "../model/topology.js";
import { HUB_DEGREE, Hub, type Watch } from "./hub.js";
import type { Lines } from "./lines.js";
import { WorkList } from "./work-list.js";

/** An instant in which the links are looked at this many times over is going round in circles. */
const MOST_LOOKS = 1000;

/** What the owner of a frontier adds to the end of an instant. */
export interface Review {
  /** Whether an active link is known to have no slack, whatever rounding makes of it. */
  readonly staysActive?: (link: number) => boolean;
  /** Told of each link whose slack or wait has changed, unless it was resting (see `Hub`). */
  readonly reviewed?: (link: number) => void;
  readonly mayRest?: (link: number) => boolean;
}

/**
 * The active links, and the order in which a change spreads up them within one instant.
 *
 * Heads come before tails, because labels fall along active links. The labels used for this are
 * estimates, but they decide nothing: a node that comes too early simply comes again.
 */
export class Frontier<N> {
  /** An estimate of the present time. */
  time = 0;

  private readonly topology: Topology;
  /** The links whose slack needs another look at the end of the instant. */
  private readonly touched: WorkList;
  /** By node. Most networks have none. */
  private readonly hubs: Map<number, Hub<N>> | undefined;
  private readonly touchedHubs = new Set<Hub<N>>();
  private readonly active: Uint8Array;
  private readonly activeCount: Int32Array;
  private readonly waiting: Heap;
  /** Nodes with one active link, whose head is done. They need not queue up by label. */
  private readonly ready: WorkList;
  /** Looks at active links are counted in batches. A whole batch within one instant is too many. */
  private looksLeft = 0;
  private batchBegan = -1;

  /** @param watch Sets the timer of an inactive link. Its exact time is {@link activeTime}. */
  constructor(
    private readonly lines: Lines<N>,
    private readonly watch: Watch,
  ) {
    this.topology = lines.graph.topology;
    const { nodeCount, tail, outgoing } = this.topology;
    for (let node = 0; node < nodeCount; node++) {
      if (outgoing.start[node + 1]! - outgoing.start[node]! <= HUB_DEGREE) continue;
      this.hubs ??= new Map();
      this.hubs.set(node, new Hub(node, lines, watch));
    }
    this.touched = new WorkList(tail.length);
    this.active = new Uint8Array(tail.length);
    this.activeCount = new Int32Array(nodeCount);
    this.waiting = new Heap(nodeCount);
    this.ready = new WorkList(nodeCount);
    for (let link = 0; link < tail.length; link++)
      if (lines.isActiveAtFirst(link)) this.setActive(link, true);
  }

  isActive(link: number): boolean {
    return this.active[link] === 1;
  }

  /** An inactive link's slack has reached 0. */
  activate(link: number): void {
    this.setActive(link, true);
    this.disturb(link);
  }

  /** When a watched link's slack falls to 0, if it does. */
  activeTime(link: number): N | undefined {
    this.hubOf(link)?.wake(link);
    return this.lines.activeTime(link);
  }

  /**
   * Ends the instant. A touched link whose slack grows stops being active, and each inactive one is
   * watched for its return.
   */
  endInstant(now: N, { staysActive, reviewed, mayRest }: Review = {}): void {
    const { lines, touched, active } = this;
    for (let link = touched.take(); link >= 0; link = touched.take()) {
      if (active[link] && !staysActive?.(link) && lines.slackTrend(link) > 0) {
        this.setActive(link, false);
      }
      if (!active[link]) {
        const hub = this.hubOf(link);
        if (hub) hub.review(link, now);
        else this.watch(link, lines.earliestActiveTime(link));
      }
      reviewed?.(link);
    }
    if (!this.hubs) return;
    for (const hub of this.touchedHubs) hub.endInstant(now, mayRest ?? (() => true));
    this.touchedHubs.clear();
  }

  /**
   * Lets a node's label follow the active link whose route grows slowest. Returns that link if the
   * label's slope changes, and else -1.
   */
  relabel(node: number): number {
    const sole = this.soleLink(node);
    const link = sole >= 0 ? sole : this.lines.flattest(this.candidates(node));
    if (!this.lines.follow(link)) return -1;
    this.spread(node);
    return link;
  }

  /** The active links of a node that need a look. At a hub they are fewer than all. */
  candidates(node: number): number[] {
    const links = this.hubAt(node)?.candidates();
    for (const link of links ?? []) this.checkDescent(link);
    return links ?? this.activeLinks(node);
  }

  /** `undefined` unless the node has very many links. */
  hubAt(node: number): Hub<N> | undefined {
    return this.hubs?.get(node);
  }

  hasActiveLink(node: number): boolean {
    return this.activeCount[node]! > 0;
  }

  /** A jump can make a link active whose timer is still set, so this need not be a change. */
  setActive(link: number, isActive: boolean): void {
    if (this.isActive(link) === isActive) return;
    this.active[link] = isActive ? 1 : 0;
    this.activeCount[this.topology.tail[link]!]! += isActive ? 1 : -1;
    this.hubOf(link)?.setActive(link, isActive);
  }

  /** A node's only active link, or -1 if it has several. */
  soleLink(node: number): number {
    if (this.activeCount[node] !== 1) return -1;
    let link = this.hubAt(node)?.active.values().next().value;
    link ??= this.topology.outgoing.start[node]!;
    while (!this.active[link]) link++;
    this.checkDescent(link);
    return link;
  }

  activeLinks(node: number): number[] {
    const { start } = this.topology.outgoing;
    const hub = this.hubAt(node);
    const links = hub ? [...hub.active].sort((a, b) => a - b) : [];
    for (let link = start[node]!; !hub && link < start[node + 1]!; link++) {
      if (this.active[link]) links.push(link);
    }
    for (const link of links) this.checkDescent(link);
    return links;
  }

  enqueue(node: number): void {
    if (!this.waiting.has(node)) this.waiting.set(node, this.lines.roughLabel(node, this.time));
  }

  /** A link's slack needs another look when the instant ends. */
  touch(link: number): void {
    this.touched.add(link);
    const hub = this.hubOf(link);
    if (!hub) return;
    hub.touched.add(link);
    this.touchedHubs.add(hub);
  }

  /** Something has happened on a link that its tail may have to react to. */
  disturb(link: number): void {
    this.touch(link);
    if (this.active[link]) this.enqueue(this.topology.tail[link]!);
  }

  /** A node's label has a new slope. The slack of its only active link stays 0, and needs no look. */
  spread(node: number): void {
    const { active, activeCount, touched } = this;
    const { outgoing, incoming, tail } = this.topology;
    const hub = this.hubAt(node);
    if (hub) {
      hub.looks += hub.awake.size;
      for (const link of [...hub.active, ...hub.awake]) this.touch(link);
    } else {
      for (let link = outgoing.start[node]!; link < outgoing.start[node + 1]!; link++) {
        if (!active[link] || activeCount[node] !== 1) touched.add(link);
      }
    }
    for (let i = incoming.start[node]!; i < incoming.start[node + 1]!; i++) {
      const link = incoming.edges[i]!;
      if (!active[link] || activeCount[tail[link]!] !== 1) this.disturb(link);
      else if (!this.waiting.has(tail[link]!)) this.ready.add(tail[link]!);
    }
  }

  /** Removes the next node to visit; -1 if none is left. */
  next(): number {
    const node = this.ready.take();
    return node < 0 && this.waiting.size > 0 ? this.waiting.pop() : node;
  }

  private hubOf(link: number): Hub<N> | undefined {
    return this.hubs?.get(this.topology.tail[link]!);
  }

  /**
   * In floating point, makes sure that labels fall along an active link, so that none form a cycle,
   * and that the instant comes to an end.
   */
  private checkDescent(link: number): void {
    const { lines, time } = this;
    if (lines.math.exact) return;
    const { head, tail } = this.topology;
    const falls = lines.roughLabel(head[link]!, time) < lines.roughLabel(tail[link]!, time);
    if (!falls || (--this.looksLeft < 0 && !this.beginBatch()))
      throw lostInRounding(lines.graph.edges[link]!);
  }

  /** Says whether time has passed since the last batch began. */
  private beginBatch(): boolean {
    const hasMoved = this.time > this.batchBegan;
    this.batchBegan = this.time;
    this.looksLeft = Math.min(MOST_LOOKS * this.topology.tail.length, 2 ** 29);
    return hasMoved;
  }
}
