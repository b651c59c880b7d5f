// A flow in doubles, of bounded size: all that pictures need.

import { chosenSinks, EdgeCurves, type Span } from "@ideflow/analysis/internal";
import type { Edge, Flow, Network } from "@ideflow/network";
import { dynamicsOf, usedEdges } from "@ideflow/network/internal";
import { checkDrawable } from "../drawable.js";
import { SINK_COLOURS } from "../drawing/palette.js";
import { waitBehind } from "./capacity.js";
import { countPoints, type EdgeTracks, edgeTracks, servedPart, thinEdge } from "./edge-tracks.js";
import { shownSpan } from "./shown-span.js";
import { amountAt, largest, rateTrack, type Track, volumeBetween } from "./track.js";

export interface Load extends EdgeTracks {
  readonly edge: Edge;
}

export interface Recording extends Span {
  /** Only its nodes, edges and `meta` count, for a report leaves out a large network's inflows. */
  readonly network: Network;
  readonly sinks: readonly string[];
  readonly demand: ReadonlyMap<string, Track>;
  /** By the index of each edge that has flow. */
  readonly loads: ReadonlyMap<number, Load>;
  /** How far any edge was thinned, as a share of its volume and of its longest queue. */
  readonly tolerance: number;
}

/** At about 8 bytes each, a report holds this many points in 10 MB. */
const MOST_POINTS = 1_200_000;
const FEWEST_EDGE_POINTS = 12;
const TOLERANCES = [1e-5, 1e-4, 3e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

/**
 * @param sink Of the sinks' parts, record only this one.
 * @param reach Record up to this time, if it is beyond the flow's horizon.
 */
export function record(flow: Flow, sink?: string, reach = 0): Recording {
  const { network } = flow;
  const { start, end: horizon } = shownSpan(flow);
  const end = Math.max(horizon, reach);
  const used = usedEdges(flow);
  const apart = sinksApart(flow, sink);
  const loads = new Map<number, Load>();
  let [room, tolerance] = [MOST_POINTS, 0];
  for (const edge of used) {
    const whole = tracksWithParts(flow, edge, end, apart);
    checkDrawable(end, largest(whole.inflow.values), largest(whole.queue.values));
    const share = Math.max(FEWEST_EDGE_POINTS, room / (used.length - loads.size));
    let tracks = whole;
    for (const wider of TOLERANCES) {
      if (countPoints(tracks) <= share) break;
      tracks = thinEdge(whole, wider);
      tolerance = Math.max(tolerance, wider);
    }
    room -= countPoints(tracks);
    loads.set(edge.index, { edge, ...tracks });
  }
  const demand = new Map(Array.from(network.sources, ([id, rate]) => [id, rateTrack(rate)]));
  return { network, sinks: network.sinks, demand, start, end, loads, tolerance };
}

/** The sinks whose parts are told apart: the one that is asked for, or all of a few. */
function sinksApart(flow: Flow, sink: string | undefined): readonly string[] | undefined {
  const { network } = flow;
  const sinks = chosenSinks(network, sink);
  const isKnown = network.sinks.length > 1 && dynamicsOf(flow).knowsSinks;
  return isKnown && sinks.length <= SINK_COLOURS.length ? sinks : undefined;
}

function tracksWithParts(
  flow: Flow,
  edge: Edge,
  end: number,
  sinks?: readonly string[],
): EdgeTracks {
  const curves = new EdgeCurves(flow, edge);
  const parts = sinks
    ?.map((sink) => ({
      sink: flow.network.sinks.indexOf(sink),
      served: servedPart(curves, dynamicsOf(flow).historyOf(edge, sink)),
    }))
    .filter(({ served }) => served.times.length > 0);
  return { ...edgeTracks(curves, end), parts };
}

export function hasParts({ loads }: Recording): boolean {
  return loads.values().next().value?.parts !== undefined;
}

/** How long whoever enters an edge at this time will wait. */
export function waitAt({ edge, queue }: Load, time: number): number {
  return waitBehind(edge, amountAt(queue, time), time);
}

/** The longest wait on an edge, at the corners of its queue. */
export function longestWait(load: Load): number {
  const { edge, queue } = load;
  if (!edge.changes) return largest(queue.values) / edge.capacity.estimate;
  return largest(queue.times.map((time) => waitAt(load, time)));
}

/** The volume that has left an edge's queue and not yet reached its head. */
export function movingAt(edge: Edge, served: Track, time: number): number {
  return volumeBetween(served, time - edge.transitTime.estimate, time);
}

export function volumesAt({ loads }: Recording, time: number): { moving: number; queued: number } {
  let [moving, queued] = [0, 0];
  for (const { edge, served, queue } of loads.values()) {
    moving += movingAt(edge, served, time);
    queued += amountAt(queue, time);
  }
  return { moving, queued };
}

/** Times at equal distances, from the start to the end. */
export function sampleTimes({ start, end }: Recording, intervals: number): number[] {
  return Array.from({ length: intervals + 1 }, (_, i) => start + ((end - start) * i) / intervals);
}
