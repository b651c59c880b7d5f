import type { Step } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import type { Loading } from "./loading.js";

/**
 * The rate at which a part of an edge's inflow leaves it. What enters at θ leaves at θ + c(θ), so
 * an interval is stretched by 1 + c′, and the part's rate is thinned by as much.
 */
export function firstInFirstOut<N>(
  loading: Loading<N>,
  edge: Edge,
  part: readonly Step<N>[],
): Step<N>[] {
  const { math } = loading;
  const pieces = loading.queue(edge);
  const outflow: Step<N>[] = [];
  let nextPiece = 0;
  for (const [i, { time: start, value: rate }] of part.entries()) {
    const end = part[i + 1]?.time;
    for (let time: N | undefined = start; time !== undefined; ) {
      const now: N = time;
      while (nextPiece < pieces.length && !math.less(now, pieces[nextPiece]!.time)) nextPiece++;
      const piece = pieces[nextPiece - 1];
      const stretch = math.add(math.one, piece?.slope ?? math.zero);
      const wait = piece ? loading.wait(piece, now) : math.zero;
      const exit = math.add(math.add(now, wait), math.from(edge.transitTime));
      const value = math.sign(stretch) > 0 ? math.div(rate, stretch) : math.zero;
      // While nothing enters a queue, the exit time stands still, and the last word on it holds.
      while (outflow.length > 0 && math.isDue(exit, outflow.at(-1)!.time)) outflow.pop();
      if (math.compare(value, outflow.at(-1)?.value ?? math.zero) !== 0) {
        outflow.push({ time: exit, value });
      }
      const bend = math.sign(rate) === 0 ? undefined : pieces[nextPiece]?.time;
      time = bend !== undefined && (end === undefined || math.less(bend, end)) ? bend : undefined;
    }
  }
  return outflow;
}
