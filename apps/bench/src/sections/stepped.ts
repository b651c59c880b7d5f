import { count, duration, printTable, rough, share } from "../format.js";
import type { Instance } from "../instances.js";
import { firstSolve, measure, timeCommand, timePeer } from "../processes.js";
import { forChosen, peerCells, type Section } from "../section.js";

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

function solveTable(table: TripTable, ...options: string[]) {
  const run = timeCommand(table, "--gap", `${table.gap}`, "--json", ...options);
  const result = JSON.parse(run.output);
  const mean = result.totalTravelTime / result.volume;
  if (!(result.gap <= table.gap)) throw new Error(`${table.name}: the gap is ${result.gap}`);
  if (Math.abs(mean / (table.meanTravelTime ?? mean) - 1) > MEAN_TOLERANCE)
    throw new Error(`${table.name}: the mean travel time is ${mean}`);
  return { ...run, ...(result as Record<"sinks" | "step" | "gap" | "solveSeconds", number>) };
}

export const tripTables: Section = (settings) =>
  printTable(
    "Whole trip tables",
    [
      "trip table",
      "sinks",
      "gap asked",
      "step",
      "gap",
      "first solve",
      "command",
      "peak MiB",
      "with --verify",
      "÷ without",
      "peak MiB",
    ],
    forChosen<TripTable, string[]>([SIOUX_FALLS, ANAHEIM, CHICAGO, BERLIN], settings, (table) => {
      const [plain, verified] = [solveTable(table), solveTable(table, "--verify")];
      return [
        ...[table.name, count(plain.sinks), share(table.gap), `${plain.step}`, share(plain.gap)],
        ...[duration(plain.solveSeconds), duration(plain.seconds), count(plain.peakMib)],
        ...[duration(verified.seconds), rough(verified.seconds / plain.seconds)],
        count(verified.peakMib),
      ];
    }),
  );

export const tripTablesPeer: Section = (settings) => {
  const { peer: checkout, peerLimit: timeLimit } = settings;
  if (!checkout) return;
  const ours = (table: TripTable) => firstSolve(table, { name: "stepped", gap: table.gap });
  const races = forChosen([SIOUX_FALLS, ANAHEIM], settings, (table) => {
    const { seconds, horizon } = ours(table);
    return {
      table,
      seconds,
      rival: timePeer(table, { checkout, interval: 1 / 4, horizon, timeLimit }),
    };
  });
  const rows = races.map(({ table, seconds, rival }) => [
    table.name,
    duration(seconds),
    ...peerCells(rival, seconds),
  ]);
  // Chicago is beyond the peer, and is held against its time for the smallest table.
  const smallest = races.find(({ table }) => table === SIOUX_FALLS)?.rival;
  const beyond =
    smallest &&
    forChosen([CHICAGO], settings, (table) => {
      const { seconds } = ours(table);
      return [
        `${table.name}, against the peer's Sioux Falls`,
        duration(seconds),
        ...peerCells(smallest, seconds),
      ];
    });
  printTable(
    "Against dynflows, whole trip tables",
    ["trip table", "first solve", "dynflows", "its time ÷ ours"],
    [...rows, ...(beyond ?? [])],
  );
};

export const gapByStep: Section = (settings) => {
  const tables = [
    { ...SIOUX_FALLS, steps: ["1", "1/2", "1/4", "1/8", "1/16", "1/32", "1/64"] },
    { ...ANAHEIM, steps: ["1", "1/2", "1/4", "1/8"] },
  ];
  printTable(
    "Gap against step",
    ["trip table", "step", "shortest edge", "water filling", "times less than at twice the step"],
    forChosen(tables, settings, (table) => {
      const gaps = (name: "stepped" | "shortest-edge"): number[] =>
        table.steps.map((step) => measure("first", table, { name, step }).gap);
      const yardstick = gaps("shortest-edge").map(share);
      return gaps("stepped").map((gap, i, all) => [
        ...[table.name, `${table.steps[i]}`, `${yardstick[i]}`, share(gap)],
        i > 0 ? rough((all[i - 1] as number) / gap) : "",
      ]);
    }).flat(),
  );
};

export const scaling: Section = (settings) => {
  const grid = (name: string, rows: number, sinks: number): Instance => ({
    name,
    grid: { rows, sinks, sources: 20 * sinks, maxCapacity: 20, maxDuration: 30 },
  });
  const grids = [
    grid("grid", 30, 20),
    grid("10 × the sinks", 30, 200),
    grid("10 × the edges", 94, 20),
  ];
  printTable(
    "Scaling, in steps of 1/2",
    [
      "network",
      "sinks",
      "edges",
      "steps",
      "first solve",
      "ns per sink, edge and step",
      "MiB added",
      "bytes per sink and edge",
    ],
    forChosen(grids, settings, (instance) => {
      const run = firstSolve(instance, { name: "stepped", step: "1/2" });
      const { sinks, edges, phases, seconds, addedMib } = run;
      return [
        ...[instance.name, ...[sinks, edges, phases].map(count), duration(seconds)],
        rough((1e9 * seconds) / (sinks * edges * phases)),
        ...[count(addedMib), rough((2 ** 20 * addedMib) / (sinks * edges))],
      ];
    }),
  );
};

export const trips: Section = (settings) =>
  printTable(
    "The table of trips",
    ["trip table", "rows", "first solve", "table", "÷ solve", "total travel time off by"],
    forChosen([SIOUX_FALLS, CHICAGO], settings, (table) => {
      const { rows, solveSeconds, seconds, error } = measure("trips", table, { name: "stepped" });
      return [
        ...[table.name, count(rows), duration(solveSeconds), duration(seconds)],
        ...[rough(seconds / solveSeconds), share(error)],
      ];
    }),
  );
