// A comparison of two flows, for people and as JSON.

import type { EdgeChange, FlowFigures, Trip, TripChange } from "@ideflow/analysis";
import { type Network, timeOfDay } from "@ideflow/network";
import { hasClock } from "@ideflow/network/internal";
import { statedUnits } from "./amounts.js";
import { type Comparison, comparisonRemarks } from "./comparison-remarks.js";
import { rounded, table } from "./format.js";
import { kindText } from "./kinds.js";
import { momentDigits } from "./moments.js";
import { heading, type UnitNames, unitNames } from "./units.js";

type Changed = EdgeChange | TripChange;

const DIGITS = 5;

const FIGURES: readonly [key: keyof FlowFigures, name: string, quantity: keyof UnitNames][] = [
  ["meanTravelTime", "mean travel time", "time"],
  ["totalTravelTime", "total travel time", "totalTime"],
  ["volume", "volume", "volume"],
  ["terminationTime", "termination time", "time"],
];

export function comparisonText(comparison: Comparison, top = 5): string {
  const { until, before, after, edges, trips, flows } = comparison;
  const { network } = flows[1];
  const unit = (name: string, quantity: keyof UnitNames): string =>
    heading(name, unitNames(network)[quantity]);
  const digits = momentDigits(network, DIGITS);
  const moment = (time: number | null): string =>
    (time !== null && timeOfDay(network, time)) || figure(time, digits);
  const figures = FIGURES.flatMap(([key, name, quantity]) => {
    const [first, second] = [before[key], after[key]];
    if (first === null && second === null) return [];
    const isMoment = key === "terminationTime";
    // A share of a moment would depend on when the clock was started.
    const hasShare = !isMoment || (digits === DIGITS && !hasClock(network));
    const change = first === null || second === null ? "" : changeText(first, second, hasShare);
    const sides = [first, second].map((value) => (isMoment ? moment(value) : figure(value)));
    return [[isMoment && hasClock(network) ? name : unit(name, quantity), ...sides, change]];
  });
  const title = until === null ? "Change" : `Change up to time ${moment(until)}`;

  const hasIntervals = trips.some(({ start }) => start !== trips[0]?.start);
  const edgeHeading = [
    "edge",
    "road",
    unit("volume", "volume"),
    unit("mean wait", "time"),
    unit("time spent", "totalTime"),
  ];
  const tripHeading = [
    "trip",
    ...(hasIntervals ? [hasClock(network) ? "leaving" : unit("leaving", "time")] : []),
    unit("volume", "volume"),
    unit("travel time", "time"),
    unit("time spent", "totalTime"),
  ];
  const [edgeRanks, tripRanks] = [ranked(edges, top), ranked(trips, top)];
  const section = (name: string, columns: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [`${name}\n${table([columns, ...rows], "  ")}`] : [];
  const tripRows = (changes: TripChange[]): string[][] =>
    changes.map((trip) => tripRow(trip, hasIntervals, network));
  return [
    `${title}\n${table([["", "before", "after", "change"], ["flow", ...flows.map(kindText)], ...figures], "  ")}`,
    ...section("Edges on which less time is spent", edgeHeading, edgeRanks.gains.map(edgeRow)),
    ...section("Edges on which more time is spent", edgeHeading, edgeRanks.losses.map(edgeRow)),
    ...section("Trips that gain most", tripHeading, tripRows(tripRanks.gains)),
    ...section("Trips that lose most", tripHeading, tripRows(tripRanks.losses)),
    comparisonRemarks(comparison)
      .map((remark) => `${remark}\n`)
      .join(""),
  ]
    .filter((part) => part !== "")
    .join("\n");
}

export function comparisonJson(comparison: Comparison, top: number | undefined): object {
  const { until, before, after, edges, trips, flows, error, isWithinError } = comparison;
  const sorted = <T extends Changed>(items: readonly T[]): T[] => {
    if (top === undefined) return [...items].sort((a, b) => timeLost(a) - timeLost(b));
    const { gains, losses } = ranked(items, top);
    return [...gains, ...losses.reverse()];
  };
  const change = FIGURES.map(([key]) => {
    const [first, second] = [before[key], after[key]];
    return [key, first === null || second === null ? null : second - first];
  });
  const edgeSide = (side: EdgeChange["before"]): object | null =>
    side && { ...side, edge: side.edge.id };
  const tripSide = (side: Trip | null): object | null => {
    if (!side) return null;
    const { volume, freeFlowTime, travelTime, bestTime } = side;
    return { volume, freeFlowTime, travelTime, bestTime };
  };
  return {
    units: statedUnits(flows[1].network),
    until,
    before,
    after,
    change: Object.fromEntries(change),
    ...(flows.some(({ equilibrium }) => equilibrium === "dynamic") && {
      equilibrium: { before: flows[0].equilibrium, after: flows[1].equilibrium },
    }),
    ...(error.totalTravelTime > 0 && { error, isWithinError }),
    remarks: comparisonRemarks(comparison),
    edges: sorted(edges).map(({ edge, before, after, change }) => ({
      edge: edge.id,
      from: edge.from,
      to: edge.to,
      before: edgeSide(before),
      after: edgeSide(after),
      change,
    })),
    trips: sorted(trips).map((trip) => ({
      ...trip,
      before: tripSide(trip.before),
      after: tripSide(trip.after),
    })),
  };
}

function timeLost({ change }: Changed): number {
  return change?.totalTravelTime ?? 0;
}

export function ranked<T extends Changed>(
  items: readonly T[],
  top: number,
): Record<"gains" | "losses", T[]> {
  const most = (sign: number): T[] =>
    items
      .filter((item) => sign * timeLost(item) > 0)
      .sort((a, b) => sign * (timeLost(b) - timeLost(a)))
      .slice(0, top);
  return { gains: most(-1), losses: most(1) };
}

function edgeRow(item: EdgeChange): string[] {
  const { edge, before, after } = item;
  const wait = (side: EdgeChange["before"]): number | null =>
    side?.volume ? side.totalWait / side.volume : null;
  return [
    edge.id,
    `${edge.from} → ${edge.to}`,
    fromTo(before?.volume, after?.volume),
    fromTo(wait(before), wait(after)),
    signed(timeLost(item)),
  ];
}

function tripRow(trip: TripChange, hasIntervals: boolean, network: Network): string[] {
  const { origin, sink, start, end, before, after } = trip;
  return [
    `${origin} → ${sink}`,
    ...(hasIntervals
      ? [[start, end].map((time) => timeOfDay(network, time) ?? time).join(" to ")]
      : []),
    fromTo(before?.volume, after?.volume),
    fromTo(before?.travelTime, after?.travelTime),
    signed(timeLost(trip)) + (trip.isWithinError ? ", within the error" : ""),
  ];
}

function figure(value: number | null | undefined, digits = DIGITS): string {
  return value === null || value === undefined ? "none" : rounded(value, digits);
}

function signed(value: number): string {
  return `${value > 0 ? "+" : ""}${figure(value)}`;
}

function fromTo(before: number | null | undefined, after: number | null | undefined): string {
  const [first, second] = [figure(before), figure(after)];
  return first === second ? first : `${first} → ${second}`;
}

function changeText(before: number, after: number, hasShare: boolean): string {
  const change = after - before;
  if (Math.abs(change) <= 1e-12 * before) return "0";
  if (before === 0 || !hasShare) return signed(change);
  return `${signed(change)} (${signed(Number(((100 * change) / before).toPrecision(3)))}%)`;
}
