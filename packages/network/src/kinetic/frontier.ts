import { Heap } from "../graph/heap.js";
import { lostInRounding } from "../model/precision.js";
import type { Topology } from "../model/topology.js";
import type { Lines } from "./lines.js";
import { WorkList } from "./work-list.js";

/** An instant in which the links are looked at this many times over is going round in circles. */
const MOST_LOOKS = 1000;

/**
 * The active links, and the order in which a change spreads up them within one instant.
 *
 * Heads come before tails, because labels fall along active links. The labels used for this are
 * estimates, but they decide nothing: a node that comes too early simply comes again.
 */
export class Frontier<N> {
  /** The links whose slack needs another look at the end of the instant. */
  readonly touched: WorkList;
  /** An estimate of the present time. */
  time = 0;

  private readonly active: Uint8Array;
  private readonly activeCount: Int32Array;
  private readonly waiting: Heap;
  /** Nodes with one active link, whose head is done. They need not queue up by label. */
  private readonly ready: WorkList;
  /** Looks at active links are counted in batches. A whole batch within one instant is too many. */
  private looksLeft = 0;
  private batchBegan = -1;

  constructor(
    private readonly topology: Topology,
    private readonly lines: Lines<N>,
  ) {
    const { nodeCount, tail } = topology;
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

  /** To be asked when the instant ends. A link whose slack grows stops being active. */
  staysActive(link: number): boolean {
    if (this.active[link] && this.lines.slackTrend(link) > 0) this.setActive(link, false);
    return this.isActive(link);
  }

  /**
   * Lets a node's label follow the active link whose route grows slowest. Returns that link if the
   * label's slope changes, and else -1.
   */
  relabel(node: number): number {
    const sole = this.soleLink(node);
    const link = sole >= 0 ? sole : this.lines.flattest(this.activeLinks(node));
    if (!this.lines.follow(link)) return -1;
    this.spread(node);
    return link;
  }

  hasActiveLink(node: number): boolean {
    return this.activeCount[node]! > 0;
  }

  /** A jump can make a link active whose timer is still set, so this need not be a change. */
  setActive(link: number, isActive: boolean): void {
    if (this.isActive(link) === isActive) return;
    this.active[link] = isActive ? 1 : 0;
    this.activeCount[this.topology.tail[link]!]! += isActive ? 1 : -1;
  }

  /** A node's only active link, or -1 if it has several. */
  soleLink(node: number): number {
    if (this.activeCount[node] !== 1) return -1;
    let link = this.topology.outgoing.start[node]!;
    while (!this.active[link]) link++;
    this.checkDescent(link);
    return link;
  }

  activeLinks(node: number): number[] {
    const { start } = this.topology.outgoing;
    const links: number[] = [];
    for (let link = start[node]!; link < start[node + 1]!; link++) {
      if (!this.active[link]) continue;
      this.checkDescent(link);
      links.push(link);
    }
    return links;
  }

  enqueue(node: number): void {
    if (!this.waiting.has(node)) this.waiting.set(node, this.lines.roughLabel(node, this.time));
  }

  /** Something has happened on a link. */
  disturb(link: number): void {
    this.touched.add(link);
    if (this.active[link]) this.enqueue(this.topology.tail[link]!);
  }

  /** A node's label has bent. The slack of a node's only active link stays 0, and needs no look. */
  spread(node: number): void {
    const { active, activeCount, touched } = this;
    const { outgoing, incoming, tail } = this.topology;
    for (let link = outgoing.start[node]!; link < outgoing.start[node + 1]!; link++) {
      if (!active[link] || activeCount[node] !== 1) touched.add(link);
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
