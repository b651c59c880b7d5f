// What a flow is forgiven because its numbers are doubles.
import type { Edge } from "@ideflow/network";
import type { Loading } from "@ideflow/network/internal";

/**
 * How far a breakpoint may lie from its true time, as a share of that time. Writing a time as a
 * double moves it by up to 2^-53, a few sums by as much again each, and a solver that takes events
 * within 2^-50 of each other as one by that much.
 */
export const MISPLACEMENT = 2 ** -49;

/** Misplaced breakpoints never excuse more than this share of a trip or a pulse. */
export const MOST_EXCUSED = 2 ** -8;

/**
 * Once no rate changes any more, a slack may grow at this share of the slopes. The least rounding
 * of a rate that lasts forever would otherwise grow into an error without bound.
 */
export const DRIFT = 2 ** -36;

/** By how much a step of an outflow may be off. */
export interface Shift {
  readonly time: number;
  readonly by: number;
}

/**
 * A queue that flow joins k times as fast as it is served stretches time k-fold, and with it the
 * misplacement of a breakpoint. That lasts until the queue has run empty.
 */
export function shiftsBehindQueue<N>(loading: Loading<N>, edge: Edge, sink: string): Shift[] {
  const { math } = loading;
  const pieces = loading.queue(edge);
  const transitTime = math.from(edge.transitTime);
  let [next, by] = [0, 0];
  return loading.outflow(edge, sink).flatMap(({ time }) => {
    for (
      ;
      next < pieces.length && math.less(math.add(pieces[next]!.time, transitTime), time);
      next++
    ) {
      const { time: start, wait } = pieces[next]!;
      const stop = math.estimate(pieces[next + 1]?.time ?? start);
      by = wait ? Math.max(by, MISPLACEMENT * stop * math.estimate(wait.slope)) : 0;
    }
    return by > 0 ? { time: math.estimate(time), by } : [];
  });
}
