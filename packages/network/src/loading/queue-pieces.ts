// An edge's queue over all time, from its inflow. It obeys the laws of `PointQueue`, but holds waits
// as `WaitLine`s: a whole flow has so many long numbers that adding them all up would take longer
// than solving.
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import { capacitySteps, type Transition, timeToReach, transitionsOf } from "./capacity.js";
import { waitSlope } from "./point-queue.js";
import { WaitLine } from "./wait-line.js";

/** The state of an edge's queue from `time` until the next piece. */
export interface QueuePiece<N> {
  readonly time: N;
  readonly inflow: N;
  /** The rate out of the queue, which reaches the head one transit time later. */
  readonly service: N;
  /** `undefined` if flow that enters does not wait. */
  readonly wait: WaitLine<N> | undefined;
  /** Set if the wait jumps at `time`: the start of the closure that it has reached. */
  readonly closure?: N | undefined;
  /** Only on an edge with capacity changes, where it does not follow from the wait: q at `time`. */
  readonly length?: N;
}

/** There is no queue before the first piece. */
export function queuePieces<N>(
  math: Arithmetic<N>,
  edge: Edge,
  inflows: readonly Step<N>[],
  isLazy: boolean,
): QueuePiece<N>[] {
  if (!edge.changes) return followWait(math, edge, inflows, isLazy);
  const startsLater = !inflows[0] || math.sign(inflows[0].time) > 0;
  const steps = startsLater ? [{ time: math.zero, value: math.zero }, ...inflows] : inflows;
  return cutAtChanges(math, edge, followWait(math, edge, steps, isLazy));
}

/** The pieces on which the wait is linear. Their `service` is right if the capacity is constant. */
function followWait<N>(
  math: Arithmetic<N>,
  edge: Edge,
  inflows: readonly Step<N>[],
  isLazy: boolean,
): QueuePiece<N>[] {
  const pieces: QueuePiece<N>[] = [];
  const transitions = transitionsOf(math, edge).toReversed();
  let capacity = math.from(edge.capacity);
  let wait: WaitLine<N> | undefined;

  const begin = (time: N, inflow: N, transition: Transition<N> | undefined): void => {
    capacity = transition?.capacity ?? capacity;
    const jumpsTo =
      transition?.reopens === undefined ? undefined : math.sub(transition.reopens, time);
    const slope = waitSlope(math, inflow, capacity, (jumpsTo ?? wait) !== undefined);
    if (slope === undefined) wait = undefined;
    else if (jumpsTo === undefined) wait = new WaitLine(math, time, slope, wait);
    else wait = new WaitLine(math, time, slope, undefined, jumpsTo);
    const closure = jumpsTo === undefined ? undefined : transition?.time;
    pieces.push({ time, inflow, service: wait ? capacity : inflow, wait, closure });
    if (!isLazy) wait?.anchored();
  };
  /** When the wait, from `start` on, reaches the next transition. */
  const dueTime = (start: N): N | undefined => {
    const time = transitions.at(-1)?.time;
    if (time === undefined || !wait) return time;
    return timeToReach(math, time, start, wait.at(start), wait.slope);
  };
  /** When the queue runs empty, if that is no later than `next`. */
  const emptyTime = (next: N | undefined): N | undefined => {
    if (!wait || math.sign(wait.slope) >= 0) return undefined;
    if (math.exact && next !== undefined && wait.bounds(next).low > 0) return undefined;
    const empty = wait.emptyTime;
    return next === undefined || math.isDue(empty, next) ? empty : undefined;
  };
  // Inflow often stops just because the wait reaches a closure, so rounding must not part the two.
  // If little flow enters, it is θ + w that keeps its digits, and else θ.
  const isReached = (time: N, due: N | undefined): boolean =>
    transitions.length > 0 &&
    ((due !== undefined && math.isDue(due, time)) ||
      math.isDue(transitions.at(-1)!.time, math.add(time, wait?.at(time) ?? math.zero)));

  let due: N | undefined;
  for (let i = 0; i < inflows.length; i++) {
    const { time: start, value: inflow } = inflows[i]!;
    const next = inflows[i + 1]?.time;
    for (let time: N | undefined = start; time !== undefined; ) {
      begin(time, inflow, isReached(time, due) ? transitions.pop() : undefined);
      due = dueTime(time);
      const empty = emptyTime(next);
      let event = due;
      if (empty !== undefined && (due === undefined || math.isDue(empty, due))) {
        [wait, event] = [undefined, empty];
        due = dueTime(time);
        if (math.isDue(empty, time)) {
          pieces.pop(); // The queue was only a rounding error.
          continue;
        }
      }
      if (event !== undefined && math.less(event, time)) event = time;
      time =
        event === undefined || (next !== undefined && math.isDue(next, event)) ? undefined : event;
    }
  }
  return pieces;
}

/** A queue is served at the capacity of the moment, whatever its last flow will meet. */
function cutAtChanges<N>(
  math: Arithmetic<N>,
  edge: Edge,
  pieces: readonly QueuePiece<N>[],
): QueuePiece<N>[] {
  const steps = capacitySteps(edge).reverse();
  const cut: QueuePiece<N>[] = [];
  let capacity = math.from(edge.capacity);
  for (const [i, { time: start, inflow, wait, closure }] of pieces.entries()) {
    const next = pieces[i + 1]?.time;
    for (let time: N | undefined = start; time !== undefined; ) {
      while (steps.length > 0 && math.isDue(math.from(steps.at(-1)!.time), time)) {
        capacity = math.from(steps.pop()!.value);
      }
      const last = cut.at(-1);
      cut.push({
        time,
        inflow,
        service: wait ? capacity : inflow,
        wait,
        closure: time === start ? closure : undefined,
        length: wait && last ? lengthAt(math, last, time) : math.zero,
      });
      time = steps.length > 0 ? math.from(steps.at(-1)!.time) : undefined;
      if (time !== undefined && next !== undefined && math.isDue(next, time)) break;
    }
  }
  return cut;
}

/** q within a piece. Precondition: the piece has a `length`. */
export function lengthAt<N>(math: Arithmetic<N>, piece: QueuePiece<N>, time: N): N {
  const joined = math.mul(piece.inflow, math.sub(time, piece.time));
  const served = math.mul(piece.service, math.sub(time, piece.time));
  const total = math.add(piece.length!, joined);
  return math.compare(total, served) > 0 ? math.sub(total, served) : math.zero;
}

/** A queue's pieces with a part of the inflow in place of the whole, and cut where that changes. */
export function cutAt<N>(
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
    now = isBend ? { ...piece, inflow: now.inflow } : { ...now, closure: undefined };
    if (isStep) now = { ...now, time: step.time, inflow: step.value };
    cut.push(now);
    if (isBend) i++;
    if (isStep) j++;
  }
  return cut;
}
