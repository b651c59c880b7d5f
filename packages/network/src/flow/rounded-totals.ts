// The totals of an approximate flow. They are sums of positive terms, each of which is worked out
// from its own interval, so that they keep their digits however late the flow is.
import { Rational } from "@ideflow/rational";
import { InputError } from "../errors.js";
import { shortestPaths } from "../graph/shortest-paths.js";
import type { Loading } from "../loading/loading.js";
import { volumeBefore } from "../model/demand.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import type { Totals } from "./dynamics.js";

export function roundedTotals<N>(network: Network, loading: Loading<N>, until: Rational): Totals {
  const end = loading.math.from(until);
  let travelTime = 0;
  for (const edge of network.edges) {
    travelTime += timeInQueue(loading, edge, end) + timeInTransit(loading, edge, end);
  }
  const volume = volumeBefore(network, until);
  if (!Number.isFinite(volume + travelTime)) {
    throw new InputError(
      `the totals up to time ${until.toDisplay()} are too large for floating point; ` +
        "stop earlier or use exact arithmetic",
    );
  }
  return { volume: Rational.fromDouble(volume), travelTime: Rational.fromDouble(travelTime) };
}

/**
 * A trip's delay is its waits, plus what each of its edges adds to the shortest route of the empty
 * network. Precondition: the flow terminates, and has some volume.
 */
export function roundedMeanDelay<N>(network: Network, loading: Loading<N>): Rational {
  const { math, rates } = loading;
  const { tail, head } = network.topology;
  const transitTime = (edge: Edge): N => math.from(edge.transitTime);
  let delay = 0;
  for (const edge of network.edges) delay += timeInQueue(loading, edge);
  for (const sink of network.sinks) {
    const { distance } = shortestPaths(math, network, sink, transitTime);
    for (const edge of network.edges) {
      if (rates.inflow(edge, sink).steps.length === 0) continue;
      const own = distance[tail[edge.index] as number] as N;
      const over = math.add(transitTime(edge), distance[head[edge.index] as number] as N);
      if (math.compare(over, own) <= 0) continue;
      const volume = sumOver(loading.inflow(edge, sink), undefined, loading, (step, stop) =>
        math.estimate(math.mul(step.value, math.sub(stop, step.time))),
      );
      delay += math.estimate(math.sub(over, own)) * volume;
    }
  }
  const last = network.periods.reduce((time, { end }) => time.max(end ?? time), Rational.ZERO);
  return Rational.fromDouble(delay / volumeBefore(network, last));
}

/** ∫ q. */
function timeInQueue<N>(loading: Loading<N>, edge: Edge, end?: N): number {
  const { math } = loading;
  // With one capacity, the waits are added up and multiplied only once.
  const [height, scale] = edge.changes
    ? [loading.length.bind(loading, edge), 1]
    : [loading.wait.bind(loading), edge.capacity.estimate];
  const area = sumOver(loading.queue(edge), end, loading, (piece, stop) => {
    const heights = math.add(height(piece, piece.time), height(piece, stop));
    return (math.estimate(heights) / 2) * math.estimate(math.sub(stop, piece.time));
  });
  return area * scale;
}

/** What leaves the queue travels for the transit time, or until the end. */
function timeInTransit<N>(loading: Loading<N>, edge: Edge, end: N): number {
  const { math } = loading;
  const transitTime = edge.transitTime.estimate;
  const travelled = (since: N): number => math.estimate(math.sub(end, since));
  return sumOver(loading.queue(edge), end, loading, ({ time, service }, stop) => {
    const duration = math.estimate(math.sub(stop, time));
    const arrived = Math.max(0, Math.min(duration, travelled(time) - transitTime));
    const meanSoFar = (Math.min(transitTime, travelled(time)) + travelled(stop)) / 2;
    return math.estimate(service) * (arrived * transitTime + (duration - arrived) * meanSoFar);
  });
}

/** Adds up a term for each piece before `end`. Without an end, the last piece counts for nothing. */
function sumOver<N, Piece extends { readonly time: N }>(
  pieces: readonly Piece[],
  end: N | undefined,
  { math }: Loading<N>,
  term: (piece: Piece, stop: N) => number,
): number {
  return pieces.reduce((sum, piece, i) => {
    const next = pieces[i + 1]?.time ?? end ?? piece.time;
    const stop = end !== undefined && math.less(end, next) ? end : next;
    return math.less(piece.time, stop) ? sum + term(piece, stop) : sum;
  }, 0);
}
