// The quantities of an edge or a node: a curve to plot, and a value at any time.
import { type Edge, StepFunction } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { shorten } from "../drawing/wording.js";
import type { Series } from "../picture/chart.js";
import { capacityOf } from "../recording/capacity.js";
import { sampleTimes } from "../recording/recording.js";
import { travelTimeAt } from "../recording/routes.js";
import {
  amountAt,
  amountTrack,
  delayed,
  emptyTrack,
  rateAt,
  scaled,
  sumOfRates,
  type Track,
} from "../recording/track.js";
import type { ShownFlow } from "./shown-flow.js";

export interface Reading {
  readonly name: string;
  readonly unit: string;
  /** A rational is exact, and a double is not. */
  at(time: Rational): Rational | number;
}

export type PlottedReading = Reading & Series;

/** Each takes a search for shortest paths. */
const LABEL_SAMPLES = 80;

function rate(
  { units }: ShownFlow,
  name: string,
  rates: Track,
  exact?: StepFunction,
): PlottedReading {
  const track = scaled(rates, units.rateFactor.estimate);
  const at = (time: Rational) =>
    exact?.at(time).mul(units.rateFactor) ?? rateAt(track, time.toNumber());
  return { name, unit: units.rate, kind: "rate", track, at };
}

function outflowTrack({ recording }: ShownFlow, edge: Edge): Track {
  const served = recording.loads.get(edge.index)?.served ?? emptyTrack();
  return delayed(served, edge.transitTime.estimate);
}

export function edgeRates(shown: ShownFlow, edge: Edge): PlottedReading[] {
  const { exact, recording } = shown;
  const inflow = recording.loads.get(edge.index)?.inflow ?? emptyTrack();
  return [
    rate(shown, "inflow rate", inflow, exact?.inflow(edge)),
    rate(shown, "outflow rate", outflowTrack(shown, edge), exact?.outflow(edge)),
    ...(edge.changes ? [rate(shown, "capacity now", capacityOf(edge))] : []),
  ];
}

/** Each sink's part of the outflow, where that is known. */
export function sinkRates(shown: ShownFlow, edge: Edge): Reading[] {
  const { loads, sinks } = shown.recording;
  return (loads.get(edge.index)?.parts ?? []).map((part) => {
    const sink = sinks[part.sink] as string;
    const track = delayed(part.served, edge.transitTime.estimate);
    return rate(shown, `for ${shorten(sink)}`, track, shown.exact?.outflow(edge, sink));
  });
}

export function edgeQueue({ exact, recording, units }: ShownFlow, edge: Edge): PlottedReading {
  const track = recording.loads.get(edge.index)?.queue ?? emptyTrack();
  const at = (time: Rational) => exact?.queue(edge).at(time) ?? amountAt(track, time.toNumber());
  return { name: "queue", unit: units.volume, kind: "amount", track, at };
}

export function edgeTravelTime({ exact, recording, units }: ShownFlow, edge: Edge): Reading {
  const at = (time: Rational) =>
    exact?.travelTime(edge).at(time) ?? travelTimeAt(recording, edge, time.toNumber());
  return { name: "travel time", unit: units.time, at };
}

export function nodeRates(shown: ShownFlow, node: string): PlottedReading[] {
  const { exact, recording } = shown;
  const incoming = recording.network.incoming(node);
  const demand = recording.demand.get(node);
  const exactDemand = exact && (exact.network.sources.get(node) ?? StepFunction.ZERO);
  const gross = rate(
    shown,
    "all that arrives",
    sumOfRates([demand ?? emptyTrack(), ...incoming.map((edge) => outflowTrack(shown, edge))]),
    exactDemand && StepFunction.sum([exactDemand, ...incoming.map((edge) => exact.outflow(edge))]),
  );
  return demand ? [gross, rate(shown, "trips that start", demand, exactDemand)] : [gross];
}

/** None if the node cannot reach the sink. */
export function nodeLabel(shown: ShownFlow, node: string, sink: string): PlottedReading[] {
  const { exact, recording, units } = shown;
  const name =
    recording.sinks.length > 1 ? `time to ${shorten(sink)} (label)` : "time to the sink (label)";
  const reading = { name, unit: units.time, kind: "amount" } as const;
  if (exact) {
    const label = exact.label(node, sink);
    if (!label) return [];
    return [{ ...reading, track: amountTrack(label, recording.end), at: (time) => label.at(time) }];
  }
  const labelAt = (time: number): number => shown.routes.labelAt(node, sink, time);
  if (labelAt(0) === Infinity) return [];
  const times = sampleTimes(recording, LABEL_SAMPLES);
  const track = { times, values: times.map(labelAt) };
  return [{ ...reading, track, at: (time) => labelAt(time.toNumber()) }];
}
