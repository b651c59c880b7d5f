import type { EdgeCurves, Rates } from "@ideflow/analysis/internal";
import { thinAmount, thinRate } from "./thinning.js";
import { append, changeRate, delayed, emptyTrack, type Track } from "./track.js";

/** The flow for one sink on an edge. */
interface Part {
  /** The position among the network's sinks. */
  readonly sink: number;
  readonly served: Track;
}

export interface EdgeTracks {
  readonly inflow: Track;
  readonly queue: Track;
  /** The rate from the queue onto the road. Without any queue, this is `inflow` itself. */
  readonly served: Track;
  /** Left out where the sinks are not told apart. */
  readonly parts?: readonly Part[] | undefined;
}

/** An edge up to a time. */
export function edgeTracks(curves: EdgeCurves, end: number): EdgeTracks {
  const { times } = curves;
  const [inflow, queue, served] = [emptyTrack(), emptyTrack(), emptyTrack()];
  for (let k = 0; k < times.length && times[k]! <= end; k++) {
    const [time, rate, length] = [times[k]!, curves.inflow[k]!, curves.queue[k]!];
    const isQueued = curves.isQueued(k);
    changeRate(inflow, time, rate);
    changeRate(served, time, isQueued ? curves.capacityOn(k) : rate);
    if (!isQueued) continue;
    if (queue.times.at(-1) !== time) append(queue, time, length);
    if (times[k + 1]! <= end) append(queue, times[k + 1]!, curves.queue[k + 1]!);
    else append(queue, end, curves.queueAt(end, k));
  }
  return { inflow, queue, served: queue.times.length > 0 ? served : inflow };
}

export function trackOf({ times, inflow }: Rates): Track {
  return { times: Array.from(times), values: Array.from(inflow) };
}

/** The rate at which a part of an edge's inflow leaves the queue. */
export function servedPart(curves: EdgeCurves, part: Rates): Track {
  return delayed(trackOf(curves.outflow(part)), -curves.transitTime);
}

export function countPoints({ inflow, queue, served, parts = [] }: EdgeTracks): number {
  const tracks = new Set([inflow, queue, served, ...parts.map((part) => part.served)]);
  return [...tracks].reduce((sum, { times }) => sum + times.length, 0);
}

export function thinEdge(tracks: EdgeTracks, tolerance: number): EdgeTracks {
  const inflow = thinRate(tracks.inflow, tolerance);
  return {
    inflow,
    queue: thinAmount(tracks.queue, tolerance),
    served: tracks.served === tracks.inflow ? inflow : thinRate(tracks.served, tolerance),
    parts: tracks.parts?.map(({ sink, served }) => ({ sink, served: thinRate(served, tolerance) })),
  };
}
