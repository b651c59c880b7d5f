import type { Arithmetic } from "@ideflow/rational/internal";
import { lastBegun } from "../functions/search.js";
import type { Step, StepFunction } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import { exitRate, Outflow } from "./fifo.js";
import { waitSlope } from "./point-queue.js";
import { WaitLine } from "./wait-line.js";

/** The rates that define a flow. */
export interface InflowRates {
  /** Of the flow for one sink, or else of all. */
  inflow(edge: Edge, sink?: string): StepFunction;
  /** The sinks for which an edge takes flow at some time, in the network's order. */
  sinksOn(edge: Edge): readonly string[];
}

/** The state of an edge's queue from `time` until the next piece. */
export interface QueuePiece<N> {
  readonly time: N;
  readonly inflow: N;
  /** The rate out of the queue, which reaches the head one transit time later. */
  readonly service: N;
  /** `undefined` if there is no queue. */
  readonly wait: WaitLine<N> | undefined;
}

const NO_PIECES: readonly never[] = [];

/**
 * Network loading: the queues and outflows that follow from edge inflows by (1), (4) and (5). It
 * obeys the laws of `PointQueue`, but holds waits as `WaitLine`s: a whole flow has so many long
 * numbers that adding them all up would take longer than solving.
 */
export class Loading<N> {
  private readonly queues = new Map<Edge, readonly QueuePiece<N>[]>();
  private readonly outflows = new Map<Edge, readonly Step<N>[]>();

  /** @param isLazy Whether only a few waits will be asked for, so that the others can be skipped. */
  constructor(
    readonly math: Arithmetic<N>,
    readonly rates: InflowRates,
    private readonly isLazy = false,
  ) {}

  convert({ steps }: StepFunction): Step<N>[] {
    const { math } = this;
    return steps.map(({ time, value }) => ({ time: math.from(time), value: math.from(value) }));
  }

  inflow(edge: Edge, sink?: string): readonly Step<N>[] {
    return this.convert(this.rates.inflow(edge, sink));
  }

  /** Empty for an edge without flow. There is no queue before the first piece. */
  queue(edge: Edge): readonly QueuePiece<N>[] {
    if (this.rates.inflow(edge).steps.length === 0) return NO_PIECES;
    let pieces = this.queues.get(edge);
    if (!pieces) {
      pieces = this.fillQueue(this.inflow(edge), this.math.from(edge.capacity));
      this.queues.set(edge, pieces);
    }
    return pieces;
  }

  outflow(edge: Edge, sink?: string): readonly Step<N>[] {
    if (sink === undefined) return this.totalOutflow(edge);
    const sinks = this.rates.sinksOn(edge);
    if (!sinks.includes(sink)) return NO_PIECES;
    if (sinks.length === 1) return this.totalOutflow(edge);
    const { math } = this;
    const outflow = Outflow.empty(math);
    for (const piece of this.queueSeenBy(edge, sink)) {
      const { time, inflow, wait } = piece;
      if (math.sign(inflow) === 0 && !outflow.isChange(inflow)) continue;
      const exit = math.add(math.add(time, this.wait(piece, time)), math.from(edge.transitTime));
      outflow.overwrite(exit, exitRate(math, inflow, wait?.slope ?? math.zero));
    }
    return outflow.upcoming;
  }

  /** The queue's pieces with one sink's part as their `inflow`, cut wherever that changes too. */
  queueSeenBy(edge: Edge, sink: string): readonly QueuePiece<N>[] {
    const isAlone = this.rates.sinksOn(edge).every((other) => other === sink);
    return isAlone ? this.queue(edge) : cutAt(this.math, this.queue(edge), this.inflow(edge, sink));
  }

  /** Equation (6). */
  travelTime(edge: Edge, time: N): N {
    const { math } = this;
    const pieces = this.queue(edge);
    const piece = pieces[lastBegun(pieces, (candidate) => !math.less(time, candidate.time))];
    return math.add(math.from(edge.transitTime), piece ? this.wait(piece, time) : math.zero);
  }

  wait(piece: QueuePiece<N>, time: N): N {
    const { math } = this;
    const wait = piece.wait?.at(time) ?? math.zero;
    return math.sign(wait) > 0 ? wait : math.zero;
  }

  private totalOutflow(edge: Edge): readonly Step<N>[] {
    const { math } = this;
    const known = this.outflows.get(edge);
    if (known) return known;
    const outflow = Outflow.empty(math);
    for (const { time, service } of this.queue(edge)) {
      if (!outflow.isChange(service)) continue;
      outflow.append(math.add(time, math.from(edge.transitTime)), service);
    }
    if (outflow.upcoming.length > 0) this.outflows.set(edge, outflow.upcoming);
    return outflow.upcoming;
  }

  private fillQueue(inflows: readonly Step<N>[], capacity: N): QueuePiece<N>[] {
    const { math } = this;
    const pieces: QueuePiece<N>[] = [];
    const flowFreely = (time: N, inflow: N): void => {
      pieces.push({ time, inflow, service: inflow, wait: undefined });
    };
    let wait: WaitLine<N> | undefined;
    for (const [i, { time, value: inflow }] of inflows.entries()) {
      const slope = waitSlope(math, inflow, capacity, wait !== undefined);
      if (slope === undefined) {
        flowFreely(time, inflow);
        continue;
      }

      wait = new WaitLine(math, time, slope, wait);
      pieces.push({ time, inflow, service: capacity, wait });
      if (!this.isLazy) wait.anchored();
      const next = inflows[i + 1]?.time;
      if (math.sign(slope) >= 0) continue;
      if (math.exact && next !== undefined && wait.bounds(next).low > 0) continue;

      const empty = wait.emptyTime;
      if (next !== undefined && !math.isDue(empty, next)) continue;
      wait = undefined;
      if (math.isDue(empty, time)) {
        pieces.pop(); // The queue was only a rounding error.
        flowFreely(time, inflow);
      } else if (next === undefined || !math.isDue(next, empty)) flowFreely(empty, inflow);
    }
    return pieces;
  }
}

/** A queue's pieces with a part of the inflow in place of the whole, and cut where that changes. */
function cutAt<N>(
  math: Arithmetic<N>,
  pieces: readonly QueuePiece<N>[],
  part: readonly Step<N>[],
): QueuePiece<N>[] {
  const { zero } = math;
  const cut: QueuePiece<N>[] = [];
  let now: QueuePiece<N> = { time: zero, inflow: zero, service: zero, wait: undefined };
  for (let [i, j] = [0, 0]; i < pieces.length || j < part.length; ) {
    const [piece, step] = [pieces[i], part[j]];
    const isBend = piece && !(step && math.less(step.time, piece.time));
    const isStep = step && !(piece && math.less(piece.time, step.time));
    if (isBend) now = { ...piece, inflow: now.inflow };
    if (isStep) now = { ...now, time: step.time, inflow: step.value };
    cut.push(now);
    if (isBend) i++;
    if (isStep) j++;
  }
  return cut;
}
