import type { Arithmetic } from "@ideflow/rational/internal";
import { freeFlow } from "./distances.js";
import { Agenda, Timer } from "./kinetic/agenda.js";
import { Heap, Ticket } from "./kinetic/heap.js";
import { Line } from "./kinetic/line.js";
import type { Loading, QueuePiece } from "./loading.js";
import type { Network } from "./network.js";
import { lostInRounding } from "./precision.js";
import type { Edge } from "./types.js";

export class SweptNode<N> {
  readonly outgoing: SweptEdge<N>[] = [];
  readonly incoming: SweptEdge<N>[] = [];
  readonly ticket: Ticket<SweptNode<N>> = new Ticket(this);

  /** @param delay The label less `distance`, which is the label when there are no queues. */
  constructor(
    readonly id: string,
    readonly distance: N,
    private readonly roughDistance: number,
    readonly delay: Line<N>,
  ) {}

  roughLabel(time: number): number {
    return this.roughDistance + this.delay.roughlyAt(time);
  }
}

export class SweptEdge<N> {
  /** The edge's inflow rate just before and just after the present instant. */
  previousInflow: N;
  inflow: N;
  /** Whether the edge is active just after the present instant. */
  active: boolean;
  /** `detour` plus the waiting time. */
  readonly cost: Line<N>;
  piecesBegun = 0;
  touched = false;
  readonly timer: Timer<N, Happening<N>> = new Timer({ kind: "shortest", edge: this });

  constructor(
    math: Arithmetic<N>,
    readonly edge: Edge,
    readonly tail: SweptNode<N>,
    readonly head: SweptNode<N>,
    readonly detour: N,
    readonly pieces: readonly QueuePiece<N>[],
  ) {
    this.previousInflow = math.zero;
    this.inflow = math.zero;
    this.active = math.sign(detour) === 0;
    this.cost = new Line(math, detour);
  }
}

/** The edge's next queue piece begins, or its slack reaches 0. */
interface Happening<N> {
  readonly kind: "piece" | "shortest";
  readonly edge: SweptEdge<N>;
}

/**
 * Follows the labels (7) of a given flow through time, from breakpoint to breakpoint, including the
 * breakpoints that are the labels' own. It does work only where a slope changes.
 */
export class LabelSweep<N> {
  now: N;
  /** The nodes that can be reached from the origins and can reach the sink. */
  readonly nodes = new Map<string, SweptNode<N>>();
  /** The nodes whose label bends at the present instant. */
  bent: SweptNode<N>[] = [];
  /** The edges whose inflow or slack changes course at the present instant. */
  touched: SweptEdge<N>[] = [];

  private readonly math: Arithmetic<N>;
  private readonly agenda: Agenda<N, Happening<N>>;
  private readonly stale = new Heap<SweptNode<N>>();

  constructor(network: Network, loading: Loading<N>, origins: Iterable<string>) {
    const { math } = loading;
    this.math = math;
    this.now = math.zero;
    this.agenda = new Agenda(math, ({ edge }) =>
      edge.tail.delay.meeting(edge.cost, edge.head.delay),
    );
    const { distances, edges } = freeFlow(math, network, origins);
    for (const [id, distance] of distances) {
      const delay = new Line(math, math.zero);
      this.nodes.set(id, new SweptNode(id, distance, math.estimate(distance), delay));
    }
    for (const { edge, detour } of edges) {
      const tail = this.nodes.get(edge.from) as SweptNode<N>;
      const head = this.nodes.get(edge.to) as SweptNode<N>;
      const swept = new SweptEdge(math, edge, tail, head, detour, loading.queue(edge));
      tail.outgoing.push(swept);
      head.incoming.push(swept);
      this.awaitPiece(swept);
    }
  }

  /** Moves to the next breakpoint before `end`, and says whether there was one. */
  advance(end: N | undefined): boolean {
    const { math, agenda } = this;
    const time = agenda.next();
    if (time === undefined || (end !== undefined && !math.less(time, end))) return false;
    if (math.less(this.now, time)) this.now = time;
    this.bent = [];
    this.touched = [];
    const roughNow = math.estimate(this.now);
    for (let event = agenda.take(this.now); event; event = agenda.take(this.now)) {
      const { edge } = event;
      this.touch(edge);
      if (event.kind === "shortest") edge.active = true;
      else this.beginPiece(edge);
      if (edge.active) this.stale.set(edge.tail.ticket, edge.tail.roughLabel(roughNow));
    }
    // Heads before tails. A wrong order would cost only time: a node is relabelled when need be.
    for (let node = this.stale.pop(); node; node = this.stale.pop()) this.relabel(node, roughNow);
    for (const edge of this.touched) this.watchSlack(edge);
    return true;
  }

  private awaitPiece(edge: SweptEdge<N>): void {
    const piece = edge.pieces[edge.piecesBegun];
    if (piece) this.agenda.schedule(piece.time, { kind: "piece", edge });
  }

  private beginPiece(edge: SweptEdge<N>): void {
    const { inflow, offset, slope } = edge.pieces[edge.piecesBegun++] as QueuePiece<N>;
    edge.inflow = inflow;
    edge.cost.set(this.math.add(edge.detour, offset), slope);
    this.awaitPiece(edge);
  }

  /** Of the paths that are shortest now, the label follows the one that grows slowest. */
  private relabel(node: SweptNode<N>, roughNow: number): void {
    const { math } = this;
    let best: SweptEdge<N> | undefined;
    let bestSlope = math.zero;
    for (const edge of node.outgoing) {
      if (!edge.active) continue;
      if (!math.exact && edge.head.roughLabel(roughNow) >= node.roughLabel(roughNow)) {
        throw lostInRounding(edge.edge);
      }
      const slope = math.add(edge.cost.slope, edge.head.delay.slope);
      if (best && !math.less(slope, bestSlope)) continue;
      best = edge;
      bestSlope = slope;
    }
    if (!best || !node.delay.follow(best.cost, best.head.delay, bestSlope)) return;
    this.bent.push(node);
    for (const edge of node.outgoing) this.touch(edge);
    for (const edge of node.incoming) {
      this.touch(edge);
      if (edge.active) this.stale.set(edge.tail.ticket, edge.tail.roughLabel(roughNow));
    }
  }

  private touch(edge: SweptEdge<N>): void {
    if (edge.touched) return;
    edge.touched = true;
    edge.previousInflow = edge.inflow;
    this.touched.push(edge);
  }

  private watchSlack(edge: SweptEdge<N>): void {
    const { math } = this;
    const { cost, head, tail } = edge;
    edge.touched = false;
    edge.active &&=
      math.compareSlopes(math.add(cost.slope, head.delay.slope), tail.delay.slope) <= 0;
    const bound = edge.active ? Infinity : tail.delay.earliestMeeting(cost, head.delay);
    this.agenda.watch(edge.timer, bound);
  }
}
