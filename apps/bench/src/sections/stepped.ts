import { count, duration, percent, type Row, rough, share } from "../format.js";
import type { Instance } from "../instances.js";
import { firstSolve, measure, timeCommand } from "../processes.js";
import { peerCells, table } from "../section.js";

export interface TripTable extends Instance {
  /** The limit of the mean travel time as the step shrinks. */
  readonly meanTravelTime?: number;
}

export const SIOUX_FALLS = { name: "Sioux Falls", files: "SiouxFalls", meanTravelTime: 31.55 };
export const ANAHEIM = { name: "Anaheim", files: "Anaheim", meanTravelTime: 18.08 };
export const CHICAGO = { name: "Chicago Sketch", files: "ChicagoSketch", meanTravelTime: 16.3 };
const BERLIN = { name: "Berlin-Center", files: "berlin-center" };

/** Ties make an IDE not quite unique. */
const MEAN_TOLERANCE = 0.005;

type Figures = Record<
  "sinks" | "step" | "gap" | "delayError" | "iterations" | "solveSeconds",
  number
>;

/** Runs the command, and fails unless the mean travel time is the expected one. */
export function solveTable(city: TripTable, ...options: string[]) {
  const run = timeCommand(city, "--json", ...options);
  const result = JSON.parse(run.output);
  const mean = result.totalTravelTime / result.volume;
  if (Math.abs(mean / (city.meanTravelTime ?? mean) - 1) > MEAN_TOLERANCE)
    throw new Error(`${city.name}: the mean travel time is ${mean}`);
  return { ...run, ...(result as Figures), mean };
}

const CITIES: readonly TripTable[] = [SIOUX_FALLS, ANAHEIM, CHICAGO, BERLIN];

export const tripTables = table("Whole trip tables", CITIES, (city) => {
  const [plain, verified] = [solveTable(city), solveTable(city, "--verify")];
  return {
    sinks: count(plain.sinks),
    step: `${plain.step}`,
    "instantaneous gap": share(plain.gap),
    "delay error": percent(plain.delayError),
    "first solve": duration(plain.solveSeconds),
    command: duration(plain.seconds),
    "peak MiB": count(plain.peakMib),
    "with --verify": `${duration(verified.seconds)}, ${count(verified.peakMib)} MiB`,
  };
});

/** The shares of a weekday's trips by hour, from midnight, with a peak in the morning and one in the evening. */
const DAY = "1,0.5,0.5,0.5,1,2,5,8,8,5,4.5,5,5,5,5.5,7,8,8,6,4.5,3.5,3,2,1.5";
const CHICAGO_DAY = { name: CHICAGO.name, files: CHICAGO.files, demandScale: "9.4" };

export const wholeDay = table("A whole day, with 9.4 times the trips", [CHICAGO_DAY], (city) => {
  const run = solveTable(city, "--profile", DAY, "--demand-duration", "1440");
  return {
    step: `${run.step}`,
    "delay error": percent(run.delayError),
    command: duration(run.seconds),
    "peak MiB": count(run.peakMib),
  };
});

/** A peak that is much shorter than a trip is the hardest case for steps. */
const PEAK: Instance = {
  name: "Anaheim, sink 2, a peak of 5 min",
  files: "Anaheim",
  sink: "2",
  demandScale: "0.25",
  demandDuration: "5",
};
const STEPS = ["2", "1", "1/2", "1/4", "1/8"];

export const delayByStep = table(
  "Error of the delay against the step",
  [PEAK, SIOUX_FALLS, ANAHEIM],
  (instance) => {
    const truth = measure(
      "first",
      instance,
      instance === PEAK ? { name: "exact" } : { name: "stepped", step: "1/64" },
    );
    const row = (step?: string): Row => {
      const run = measure("first", instance, { name: "stepped", ...(step && { step }) });
      return {
        step: step ?? `${run.step} (default)`,
        "mean delay": run.meanDelay.toPrecision(4),
        "true error": percent(Math.abs(run.meanDelay / truth.meanDelay - 1)),
        "estimated error": step ? "" : percent(run.delayError),
      };
    };
    return [...STEPS.map(row), row()];
  },
);

const SMALL_CITIES = [
  { ...SIOUX_FALLS, steps: ["1", "1/2", "1/4", "1/8", "1/16", "1/32", "1/64"] },
  { ...ANAHEIM, steps: ["1", "1/2", "1/4", "1/8"] },
];

export const tripTablesPeer = table(
  "Against dynflows, trip tables",
  SMALL_CITIES,
  (city, settings) => {
    const { seconds, horizon } = firstSolve(city, { name: "stepped" });
    const peer = peerCells(city, settings, { interval: 1 / 4, horizon }, { ours: seconds });
    return { "first solve": duration(seconds), ...peer };
  },
);

export const gapByStep = table("Gap against step", SMALL_CITIES, (city) =>
  city.steps.map((step) => ({
    step,
    "gap with all-or-nothing": share(measure("first", city, { name: "shortest-edge", step }).gap),
    "gap with water filling": share(measure("first", city, { name: "stepped", step }).gap),
  })),
);

const grid = (name: string, rows: number, sinks: number): Instance => ({
  name,
  grid: { rows, sinks, sources: 20 * sinks, maxCapacity: 20, maxDuration: 30 },
});
const GRIDS = [
  grid("grid", 30, 20),
  grid("10 × the sinks", 30, 200),
  grid("10 × the edges", 94, 20),
];

export const scaling = table("Scaling, in steps of 1/2", GRIDS, (instance) => {
  const run = firstSolve(instance, { name: "stepped", step: "1/2" });
  const { sinks, edges, phases, seconds, addedMib } = run;
  return {
    sinks: count(sinks),
    edges: count(edges),
    steps: count(phases),
    "first solve": duration(seconds),
    "ns per sink, edge and step": rough((1e9 * seconds) / (sinks * edges * phases)),
    "MiB added": count(addedMib),
    "bytes per sink and edge": rough((2 ** 20 * addedMib) / (sinks * edges)),
  };
});

export const trips = table(
  "Exporting the travel times of all trips",
  [SIOUX_FALLS, CHICAGO],
  (city) => {
    const { rows, solveSeconds, seconds, error } = measure("trips", city, { name: "stepped" });
    return {
      rows: count(rows),
      "first solve": duration(solveSeconds),
      table: duration(seconds),
      "total travel time off by": share(error),
    };
  },
);
