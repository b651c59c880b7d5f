import type { Edge, Flow } from "@ideflow/network";
import { checkDoubles } from "../doubles.js";
import { partsFor } from "../sinks.js";
import {
  type Intervals,
  intervalsFor,
  type Span,
  type TableOptions,
  union,
} from "../time/intervals.js";
import { EdgeCurves, type Rates } from "./edge-curves.js";

/** An edge within [start, end). */
export interface EdgeInterval {
  readonly edge: Edge;
  readonly start: number;
  readonly end: number;
  /** All that enters. */
  readonly volume: number;
  /** Of those who enter; `null` if nobody does. */
  readonly meanTravelTime: number | null;
  readonly maxQueue: number;
}

/**
 * Each edge's figures, in doubles, for the intervals up to the flow's `horizon` in which it takes
 * flow or has a queue. Given a sink, volumes and times are that sink's; the queue is everybody's.
 */
export function edgeIntervals(flow: Flow, options: TableOptions = {}): EdgeInterval[] {
  checkDoubles(flow);
  const partOf = partsFor(flow, options.sink);
  const horizon = flow.horizon.toNumber();
  const intervals = trafficIntervals(flow, options.interval);
  return flow.network.edges.flatMap((edge) => {
    const curves = new EdgeCurves(flow, edge);
    const part = partOf(edge);
    return Array.from(busyIntervals(intervals, busySpans(curves, horizon, part)), (index) => {
      const start = intervals.startOf(index);
      const end = Math.min(intervals.startOf(index + 1), flow.terminationTime ? Infinity : horizon);
      const { volume, totalWait, maxQueue } = curves.figures(start, end, part);
      const meanTravelTime = volume > 0 ? curves.transitTime + totalWait / volume : null;
      return { edge, start, end, volume, meanTravelTime, maxQueue };
    });
  });
}

/** The intervals of {@link edgeIntervals}. */
export function trafficIntervals(flow: Flow, length: TableOptions["interval"]): Intervals {
  const horizon = flow.horizon.toNumber();
  const spans = flow.network.edges.flatMap((edge) =>
    busySpans(new EdgeCurves(flow, edge), horizon),
  );
  return intervalsFor(flow.network, spans, length);
}

/** When an edge takes flow or has a queue. Given a part of its flow, only when it takes that. */
function busySpans(curves: EdgeCurves, horizon: number, part?: Rates): Span[] {
  const spans: Span[] = [];
  curves.forEachStretch(0, horizon, part ?? curves, (start, end, rate, piece) => {
    if (rate !== 0 || (!part && curves.queue[piece]! > 0)) spans.push({ start, end });
  });
  return union(spans);
}

function busyIntervals(intervals: Intervals, spans: readonly Span[]): Set<number> {
  const indices = new Set<number>();
  for (const span of spans) intervals.cut(span, (index) => indices.add(index));
  return indices;
}
