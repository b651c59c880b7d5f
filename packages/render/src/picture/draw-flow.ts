// The marks of a flow at one time.
import { indexAt } from "@ideflow/analysis/internal";
import { discs, group, type Mark } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import { type Load, movingAt, type Recording, waitAt } from "../recording/recording.js";
import { amountAt, rateAt, type Track } from "../recording/track.js";
import { Bands } from "./bands.js";
import { classOf, DELAY_COLOURS, leastWidth, type Scales, widthOf } from "./scales.js";
import { hasFewSinks } from "./scene.js";
import type { View } from "./view.js";

export interface Moment {
  readonly time: number;
  readonly colourBy: "delay" | "sink";
}

/** Steps leave traces of flow everywhere. On a map, less than this share shows only if delayed. */
const TRACE = 1e-4;

const HALO_RADIUS = 20;

/** A stretch of an edge, and the rate on it of each strand of the flow. */
type Stretch = readonly [from: number, to: number, rates: number[]];

/** Flow along the edges, the wider the higher its rate. The sinks' parts lie side by side. */
export function drawFlow(view: View, recording: Recording, scales: Scales, moment: Moment): Mark {
  const { scene } = view;
  const { time, colourBy } = moment;
  const bands = new Bands(DELAY_COLOURS);
  const isFew = hasFewSinks(recording.sinks);
  const hasLandmarkSinks = isFew || recording.sinks.length === 1;
  const least = scene.isMap ? TRACE * scales.largestRate : 0;
  for (const [index, load] of recording.loads) {
    if (!view.curves[index]) continue;
    const delay = colourBy === "delay" ? classOf(scales.delays, waitAt(load, time)) : 0;
    const { isConnector, head } = scene.edges[index]!;
    if (isConnector && delay === 0 && !view.isClose && !(head.role === "sink" && hasLandmarkSinks))
      continue;
    const strands = load.parts?.map(({ served }) => served) ?? [load.served];
    const colourOf = (strand: number): Colour =>
      load.parts && isFew ? `sink${load.parts[strand]!.sink}` : "flow";
    for (const [from, to, rates] of stretches(view, load, strands, time)) {
      const total = rates.reduce((sum, rate) => sum + rate, 0);
      if (total <= (delay > 0 ? 0 : least)) continue;
      const width = Math.max(
        widthOf(view, isConnector ? 0 : total / scales.fullRate, scales.isBusy),
        leastWidth(view, delay),
      );
      if (colourBy === "delay") {
        bands.add(view.band(index, width).part(from, to), width, DELAY_COLOURS[delay]!);
        continue;
      }
      let side = -width / 2;
      rates.forEach((rate, strand) => {
        const own = (width * rate) / total;
        const middle = view.band(index, width, side + own / 2);
        if (rate > 0) bands.add(middle.part(from, to), Math.max(0.5, own), colourOf(strand));
        side += own;
      });
    }
  }
  return group({ name: "flow" }, bands.marks(scene.isMap));
}

/**
 * A map has the mean along each road. In a diagram, what left the queue a share s of τ ago is at
 * the place s.
 */
function stretches(view: View, { edge }: Load, strands: readonly Track[], time: number): Stretch[] {
  const transitTime = edge.transitTime.estimate;
  if (view.scene.isMap)
    return [[0, 1, strands.map((served) => movingAt(edge, served, time) / transitTime)]];
  const start = time - transitTime;
  const changes = strands.flatMap((served) =>
    served.times.slice(indexAt(served.times, start) + 1, indexAt(served.times, time) + 1),
  );
  const cuts = [...new Set([start, ...changes, time])].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((later, i): Stretch[] => {
    const earlier = cuts[i]!;
    const rates = strands.map((served) => rateAt(served, (earlier + later) / 2));
    const [from, to] = [(time - later) / transitTime, (time - earlier) / transitTime];
    return to - from > 1e-4 ? [[from, Math.min(1, to), rates]] : [];
  });
}

/** Pale discs with the areas of some queues, so that those on short roads show too. */
export function drawHalos(view: View, queues: ReadonlyMap<number, number>): Mark {
  const all = [...queues].flatMap(([index, share]) => {
    const middle = share > 0 && view.curves[index]?.at(0.5);
    return middle ? { ...middle, r: HALO_RADIUS * view.compactness * Math.sqrt(share) } : [];
  });
  return group({ name: "halos" }, [discs(all, { fill: "delay3", opacity: 0.25 })]);
}

/** A disc near each edge's tail, with the area of its queue. Small ones lie on top. */
export function drawQueues(view: View, { loads }: Recording, scales: Scales, time: number): Mark {
  const least = view.scene.isMap ? 0.01 : 1e-9;
  const all = [...loads].flatMap(([index, { queue }]) => {
    const [curve, share] = [view.curves[index], amountAt(queue, time) / scales.longestQueue];
    return curve && share > least ? view.queueDisc(curve, share) : [];
  });
  all.sort((a, b) => b.r - a.r);
  const paint = { fill: "queue", opacity: 0.85, stroke: "paper", width: 1 } as const;
  return group({ name: "queues" }, [discs(all, paint)]);
}
