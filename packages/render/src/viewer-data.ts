// All that the viewer needs of a flow, as plain JSON. Making it is the slow part of showing one.
import {
  type Flow,
  flowChunks,
  flowOverview,
  type Network,
  type QueuePeak,
} from "@ideflow/network";
import { numberText, usedEdges } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { givenPositions, type Point, positionsOf } from "./layout.js";
import { capacityOf } from "./recording/capacity.js";
import { countPoints } from "./recording/edge-tracks.js";
import { openingTime } from "./recording/opening.js";
import { type PackedRecording, pack } from "./recording/packing.js";
import { type Recording, record, sampleTimes, volumesAt } from "./recording/recording.js";
import { largest, rateAt } from "./recording/track.js";

/** What {@link viewerData} makes. Its content is the viewer's own business, and may change. */
export interface ViewerData {
  readonly format: "ideflow-viewer";
}

/** A number as in a flow file. */
type Written = string;

export interface Peak {
  readonly edge: number;
  readonly time: Written;
  readonly length: number;
  readonly wait: number;
}

/** An edge when it takes flow at the highest share of its capacity. */
export interface Strain {
  readonly edge: number;
  readonly time: number;
  readonly share: number;
}

export interface Digest extends Pick<Flow, "equilibrium" | "arithmetic" | "gap" | "delayError"> {
  readonly step: Written | null;
  readonly phases: number;
  readonly ending: "terminates" | "partial" | "never";
  readonly horizon: Written;
  readonly opening: Written;
  readonly volume: Written | null;
  readonly meanTravelTime: Written | null;
  readonly meanDelay: Written | null;
  readonly queuedEdges: number;
  readonly peaks: readonly Peak[];
  /** Only if no queue forms: where one comes closest to it. */
  readonly strains: readonly Strain[];
  /** On the road and in queues, at equal distances over the time that is shown. */
  readonly volumes: readonly (readonly [moving: number, queued: number])[];
}

export interface Places {
  readonly positions: readonly Point[];
  /** How many of them are made up. */
  readonly invented: number;
}

export interface ViewerContent extends ViewerData, Places {
  /** An exact flow's file if a page can hold it, and else the flow rounded. */
  readonly flow: string | PackedRecording;
  /** For a rounded flow; none if they are too many to step through. */
  readonly phaseStarts: readonly number[];
  readonly digest: Digest;
}

/** Beyond any, a page would load too slowly: an exact flow's points, its times, the longest one. */
const MOST_EXACT_POINTS = 150_000;
const MOST_BITS = 8_000_000;
const LONGEST_TIME = 16_000;
const MOST_PHASES = 50_000;
const QUEUES_LISTED = 5;
const VOLUME_SAMPLES = 300;

/**
 * Prepares a flow for {@link mountViewer} or {@link reportChunks}. The result is plain data, so a
 * worker can make it and keep the page's own thread free.
 */
export function viewerData(flow: Flow): ViewerData {
  const recording = record(flow);
  const isWhole = fitsExactly(flow, recording);
  const { phases } = flow;
  const isListed = !isWhole && phases.length <= MOST_PHASES;
  const content: ViewerContent = {
    format: "ideflow-viewer",
    ...placesOf(flow.network),
    flow: isWhole ? [...flowChunks(flow)].join("") : pack(recording, flow.step?.toNumber()),
    phaseStarts: isListed ? phases.map(({ start }) => start.toNumber()) : [],
    digest: digestOf(flow, recording, isWhole),
  };
  return content;
}

export function contentOf(flow: Flow | ViewerData): ViewerContent {
  return ("format" in flow ? flow : viewerData(flow)) as ViewerContent;
}

export function placesOf(network: Network): Places {
  const invented = givenPositions(network).filter((point) => !point).length;
  return { positions: positionsOf(network), invented };
}

function fitsExactly(flow: Flow, { loads }: Recording): boolean {
  const points = [...loads.values()].reduce((sum, load) => sum + countPoints(load), 0);
  if (flow.arithmetic !== "exact" || points > MOST_EXACT_POINTS) return false;
  const lengths = usedEdges(flow).flatMap((edge) =>
    flow.inflow(edge).steps.map(({ time }) => time.bitLength),
  );
  return (
    lengths.reduce((sum, bits) => sum + bits, 0) <= MOST_BITS &&
    lengths.every((bits) => bits <= LONGEST_TIME)
  );
}

function strainsOf({ loads }: Recording): Strain[] {
  return Array.from(loads.values(), ({ edge, inflow }) => {
    const capacity = capacityOf(edge);
    const times = [...inflow.times, ...capacity.times];
    const shares = times.map((time) => rateAt(inflow, time) / capacity.at(time) || 0);
    const share = largest(shares);
    return { edge: edge.index, time: times[shares.indexOf(share)] ?? 0, share };
  }).sort((a, b) => b.share - a.share);
}

function digestOf(flow: Flow, recording: Recording, isWhole: boolean): Digest {
  const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
  const opening = openingTime(recording, queues);
  const isNow = ({ time }: QueuePeak): number => Number(time.equals(opening));
  const ranked = [...queues].sort((a, b) => b.length.compare(a.length) || isNow(b) - isNow(a));
  const write = (value: Rational): Written => numberText(value, isWhole ? "exact" : "float");
  return {
    equilibrium: flow.equilibrium,
    arithmetic: flow.arithmetic,
    delayError: flow.delayError,
    step: flow.step && write(flow.step),
    gap: flow.gap,
    phases: flow.phases.length,
    ending: flow.until ? "partial" : flow.terminationTime ? "terminates" : "never",
    horizon: write(flow.horizon),
    opening: write(opening),
    volume: flow.volume && write(flow.volume),
    meanTravelTime: meanTravelTime && write(meanTravelTime),
    meanDelay: meanDelay && write(meanDelay),
    queuedEdges: queues.length,
    peaks: ranked.slice(0, QUEUES_LISTED).map(({ edge, time, length, wait }) => ({
      edge: edge.index,
      time: write(time),
      length: length.toNumber(),
      wait: wait.toNumber(),
    })),
    strains: queues.length > 0 ? [] : strainsOf(recording).slice(0, QUEUES_LISTED),
    volumes: sampleTimes(recording, VOLUME_SAMPLES).map((time) => {
      const { moving, queued } = volumesAt(recording, time);
      return [moving, queued];
    }),
  };
}
