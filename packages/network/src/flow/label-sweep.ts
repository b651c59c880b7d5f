// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import type { Arithmetic, Table } from "@ideflow/rational/internal";
import { Subnetwork } from "../graph/subnetwork.js";
import { Agenda } from "../kinetic/agenda.js";
import { Frontier } from "../kinetic/frontier.js";
import { jumpLabels } from "../kinetic/jump.js";
import { Lines } from "../kinetic/lines.js";
import type { Loading } from "../loading/loading.js";
import type { QueuePiece } from "../loading/queue-pieces.js";
import type { Network } from "../model/network.js";

/** Told what changes at an instant of a sweep, by the numbers of the sweep's subnetwork. */
interface SweepObserver<N> {
  /** A node's label takes the slope of a link's route. In one instant, the last call holds. */
  bend?(node: number, link: number): void;
  /** A wait is about to jump. All lines, and `inflow`, are still those from before the instant. */
  beforeJump?(): void;
  /** A node's label jumps from a value. Its slope may still change within the instant. */
  jump?(node: number, from: N): void;
  /**
   * A link that takes flow just before or just after the instant changes its inflow or slack. If
   * some wait jumps in the instant, only links that take flow after it are told of.
   */
  use?(link: number, isActive: boolean): void;
}

/**
 * Follows the labels (7) of a given flow through time, from breakpoint to breakpoint, including the
 * breakpoints that are the labels' own. It does work only where a slope changes.
 */
export class LabelSweep<N> {
  now: N;
  readonly graph: Subnetwork<N>;
  readonly lines: Lines<N>;
  /** The rate at which the sink's flow enters each link just after the present instant. */
  readonly inflow: Table<N>;

  private readonly math: Arithmetic<N>;
  private readonly pieces: readonly (readonly QueuePiece<N>[])[];
  private readonly piecesBegun: Int32Array;
  /** The times at which some wait is still to jump, last first. */
  private readonly closures: N[];
  private readonly wasUsed: Uint8Array;
  /** Timer 2e is for link e's next piece, and timer 2e + 1 for its slack reaching 0. */
  private readonly agenda: Agenda<N>;
  private readonly frontier: Frontier<N>;

  constructor(network: Network, loading: Loading<N>, origins: Iterable<string>, sink: string) {
    const { math } = loading;
    const graph = new Subnetwork(math, network, origins, sink);
    const lines = new Lines(math, graph);
    const linkCount = graph.edges.length;
    this.math = math;
    this.now = math.zero;
    this.graph = graph;
    this.lines = lines;
    this.inflow = math.table(linkCount);
    this.pieces = graph.edges.map((edge) => loading.queueSeenBy(edge, sink));
    this.closures = graph.edges
      .flatMap((edge, link) => (edge.changes ? this.pieces[link]! : []))
      .flatMap(({ time, closure }) => (closure === undefined ? [] : [time]))
      .sort((a, b) => (math.less(a, b) ? 1 : -1));
    this.piecesBegun = new Int32Array(linkCount);
    this.wasUsed = new Uint8Array(linkCount);
    this.agenda = new Agenda(math, 2 * linkCount, (timer) => this.frontier.activeTime(timer >> 1));
    this.frontier = new Frontier(lines, (link, bound) => this.agenda.watch(2 * link + 1, bound));
    for (let link = 0; link < linkCount; link++) this.awaitPiece(link);
  }

  /** Moves to the next breakpoint before `end`, and says whether there was one. */
  advance(end: N | undefined, observer: SweepObserver<N>): boolean {
    const { math, agenda, frontier, closures } = this;
    const time = agenda.next();
    if (time === undefined || (end !== undefined && !math.less(time, end))) return false;
    if (math.less(this.now, time)) this.now = time;
    frontier.time = math.estimate(this.now);
    this.lines.keepUpWith(this.now);
    const jumps = this.jumpsAt(this.now);
    while (this.jumpsAt(this.now)) closures.pop();
    if (jumps) observer.beforeJump?.();
    const closed: number[] = [];
    for (let timer = agenda.take(this.now); timer >= 0; timer = agenda.take(this.now)) {
      const link = timer >> 1;
      if (timer % 2 === 1) frontier.activate(link);
      else if (this.nextPiece(link)!.closure === undefined) this.beginPiece(link);
      else closed.push(link);
    }
    this.relabel(observer);
    for (const link of closed) this.jump(link, observer);
    if (closed.length > 0) this.relabel(observer);
    frontier.endInstant(this.now, {
      reviewed: (link) => this.report(link, jumps, observer),
      mayRest: (link) => !this.wasUsed[link],
    });
    return true;
  }

  /** Whether some wait is still to jump by a time. */
  jumpsAt(time: N): boolean {
    return this.closures.length > 0 && this.math.isDue(this.closures.at(-1)!, time);
  }

  private jump(link: number, observer: SweepObserver<N>): void {
    this.lines.detach(link);
    this.beginPiece(link);
    const { raised } = jumpLabels(this.frontier, this.lines, link, this.now);
    for (const [node, from] of raised) observer.jump?.(node, from);
  }

  private relabel(observer: SweepObserver<N>): void {
    const { frontier } = this;
    for (let node = frontier.next(); node >= 0; node = frontier.next()) {
      const link = frontier.relabel(node);
      if (link >= 0) observer.bend?.(node, link);
    }
  }

  private nextPiece(link: number): QueuePiece<N> | undefined {
    return this.pieces[link]!.at(this.piecesBegun[link]!);
  }

  private awaitPiece(link: number): void {
    const piece = this.nextPiece(link);
    if (piece) this.agenda.set(2 * link, piece.time);
  }

  private beginPiece(link: number): void {
    const { math, lines, frontier } = this;
    const { inflow, wait } = this.pieces[link]![this.piecesBegun[link]!++]!;
    this.inflow[link] = inflow;
    this.awaitPiece(link);
    frontier.touch(link);
    // Flow that meets no queue changes no label.
    if (
      !wait &&
      math.sign(lines.waitSlope[link]!) === 0 &&
      math.sign(lines.waitOffset[link]!) === 0
    )
      return;
    const slope = wait?.slope ?? math.zero;
    lines.keepUpWith(this.now, math.estimate(slope));
    lines.setWait(link, wait?.at(lines.origin) ?? math.zero, slope);
    frontier.disturb(link);
  }

  private report(link: number, jumps: boolean, observer: SweepObserver<N>): void {
    const isUsed = this.math.sign(this.inflow[link]!) > 0;
    if (isUsed || (this.wasUsed[link] && !jumps))
      observer.use?.(link, this.frontier.isActive(link));
    this.wasUsed[link] = Number(isUsed);
  }
}
