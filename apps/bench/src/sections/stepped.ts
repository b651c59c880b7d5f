import { count, duration, rough, share } from "../format.js";
import type { Instance } from "../instances.js";
import { firstSolve, measure, timeCommand } from "../processes.js";
import { peerCells, table } from "../section.js";

interface TripTable extends Instance {
  readonly gap: number;
  /** The limit of the mean travel time as the step shrinks. */
  readonly meanTravelTime?: number;
}

const SIOUX_FALLS = { name: "Sioux Falls", files: "SiouxFalls", gap: 2e-4, meanTravelTime: 31.55 };
const ANAHEIM = { name: "Anaheim", files: "Anaheim", gap: 1e-4, meanTravelTime: 18.08 };
const CHICAGO = { name: "Chicago Sketch", files: "ChicagoSketch", gap: 1e-4, meanTravelTime: 16.3 };
const BERLIN = { name: "Berlin-Center", files: "berlin-center", gap: 1e-3 };

/** Ties make an IDE not quite unique. */
const MEAN_TOLERANCE = 0.005;

function solveTable(city: TripTable, ...options: string[]) {
  const run = timeCommand(city, "--gap", `${city.gap}`, "--json", ...options);
  const result = JSON.parse(run.output);
  const mean = result.totalTravelTime / result.volume;
  if (!(result.gap <= city.gap)) throw new Error(`${city.name}: the gap is ${result.gap}`);
  if (Math.abs(mean / (city.meanTravelTime ?? mean) - 1) > MEAN_TOLERANCE)
    throw new Error(`${city.name}: the mean travel time is ${mean}`);
  return { ...run, ...(result as Record<"sinks" | "step" | "gap" | "solveSeconds", number>) };
}

const CITIES: readonly TripTable[] = [SIOUX_FALLS, ANAHEIM, CHICAGO, BERLIN];

export const tripTables = table("Whole trip tables", CITIES, (city) => {
  const [plain, verified] = [solveTable(city), solveTable(city, "--verify")];
  return {
    sinks: count(plain.sinks),
    step: `${plain.step}`,
    gap: share(plain.gap),
    "first solve": duration(plain.solveSeconds),
    command: duration(plain.seconds),
    "peak MiB": count(plain.peakMib),
    "with --verify": `${duration(verified.seconds)}, ${count(verified.peakMib)} MiB`,
  };
});

const SMALL_CITIES = [
  { ...SIOUX_FALLS, steps: ["1", "1/2", "1/4", "1/8", "1/16", "1/32", "1/64"] },
  { ...ANAHEIM, steps: ["1", "1/2", "1/4", "1/8"] },
];

export const tripTablesPeer = table(
  "Against dynflows, trip tables",
  SMALL_CITIES,
  (city, settings) => {
    const { seconds, horizon } = firstSolve(city, { name: "stepped", gap: city.gap });
    const peer = peerCells(city, settings, { interval: 1 / 4, horizon }, { ours: seconds });
    return { "first solve": duration(seconds), ...peer };
  },
);

export const gapByStep = table("Gap against step", SMALL_CITIES, (city) =>
  city.steps.map((step) => ({
    step,
    "shortest edge": share(measure("first", city, { name: "shortest-edge", step }).gap),
    "water filling": share(measure("first", city, { name: "stepped", step }).gap),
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

export const trips = table("The table of trips", [SIOUX_FALLS, CHICAGO], (city) => {
  const { rows, solveSeconds, seconds, error } = measure("trips", city, { name: "stepped" });
  return {
    rows: count(rows),
    "first solve": duration(solveSeconds),
    table: duration(seconds),
    "total travel time off by": share(error),
  };
});
