// One sink's part of the flow on an edge, which shares the queue with all others.
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import type { Loading, QueuePiece } from "./loading.js";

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
    if (isBend) now = { ...piece, inflow: now.inflow };
    if (isStep) now = { ...now, time: step.time, inflow: step.value };
    cut.push(now);
    if (isBend) i++;
    if (isStep) j++;
  }
  return cut;
}

/**
 * The rate at which the `inflow` of some pieces leaves the edge. What enters at θ leaves at
 * θ + c(θ), so an interval is stretched by 1 + c′, and the rate is thinned by as much.
 */
export function firstInFirstOut<N>(
  loading: Loading<N>,
  edge: Edge,
  pieces: readonly QueuePiece<N>[],
): Step<N>[] {
  const { math } = loading;
  const outflow: Step<N>[] = [];
  const latest = (): N => outflow.at(-1)?.value ?? math.zero;
  for (const piece of pieces) {
    const { time, inflow, wait } = piece;
    if (math.sign(inflow) === 0 && math.sign(latest()) === 0) continue;
    const stretch = math.add(math.one, wait?.slope ?? math.zero);
    const value = math.sign(stretch) > 0 ? math.div(inflow, stretch) : math.zero;
    const exit = math.add(math.add(time, loading.wait(piece, time)), math.from(edge.transitTime));
    // While nothing enters a queue, the exit time stands still, and the last word on it holds.
    while (outflow.length > 0 && math.isDue(exit, outflow.at(-1)!.time)) outflow.pop();
    if (math.compare(value, latest()) !== 0) outflow.push({ time: exit, value });
  }
  return outflow;
}
