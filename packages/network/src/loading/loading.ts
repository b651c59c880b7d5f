import type { Arithmetic } from "@ideflow/rational/internal";
import { lastBegun } from "../functions/search.js";
import type { Step, StepFunction } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import { exitRate, Outflow } from "./fifo.js";
import { cutAt, lengthAt, type QueuePiece, queuePieces } from "./queue-pieces.js";

/** The rates that define a flow. */
export interface InflowRates {
  /** Of the flow for one sink, or else of all. */
  inflow(edge: Edge, sink?: string): StepFunction;
  /** The sinks for which an edge takes flow at some time, in the network's order. */
  sinksOn(edge: Edge): readonly string[];
}

const NO_PIECES: readonly never[] = [];

/** Network loading: the queues and outflows that follow from edge inflows by (1), (4) and (5). */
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

  /** Empty for an edge without flow and changes. There is no queue before the first piece. */
  queue(edge: Edge): readonly QueuePiece<N>[] {
    if (!edge.changes && this.rates.inflow(edge).steps.length === 0) return NO_PIECES;
    let pieces = this.queues.get(edge);
    if (!pieces) {
      pieces = queuePieces(this.math, edge, this.inflow(edge), this.isLazy);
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
    const transitTime = math.from(edge.transitTime);
    const outflow = Outflow.empty(math);
    for (const piece of this.queueSeenBy(edge, sink)) {
      const { time, inflow, wait, closure } = piece;
      if (closure !== undefined) outflow.overwrite(math.add(closure, transitTime), math.zero);
      if (math.sign(inflow) === 0 && !outflow.isChange(inflow)) continue;
      const exit = math.add(math.add(time, this.wait(piece, time)), transitTime);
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

  /** q within one of the pieces of {@link queue}. */
  length(edge: Edge, piece: QueuePiece<N>, time: N): N {
    const { math } = this;
    if (edge.changes) return lengthAt(math, piece, time);
    return math.mul(this.wait(piece, time), math.from(edge.capacity));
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
}
