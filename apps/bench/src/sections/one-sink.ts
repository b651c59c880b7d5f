import { count, duration, share } from "../format.js";
import { type Instance, scenarios } from "../instances.js";
import { firstSolve, measure, timeCommand } from "../processes.js";
import { peerCells, table } from "../section.js";

const GRIDS = [32, 100, 316].map((rows) => ({
  name: `grid ${rows} × ${rows}`,
  grid: { rows, sources: 20 },
}));

const CONGESTED: readonly Instance[] = [
  { name: "Anaheim, sink 2, ×3", files: "Anaheim", sink: "2", demandScale: "3" },
  { name: "Chicago, sink 16, ×2", files: "ChicagoSketch", sink: "16", demandScale: "2" },
  { name: "Hessen, sink 220, ×0.01", files: "Hessen-Asym", sink: "220", demandScale: "0.01" },
  { name: "Berlin-Center, sink 445, ×20", files: "berlin-center", sink: "445", demandScale: "20" },
];

const INSTANCES: readonly Instance[] = [...scenarios(), ...GRIDS];

export const exact = table("Exact arithmetic, one sink", INSTANCES, (instance) => {
  const warm = measure("warm", instance, { name: "exact" });
  return {
    edges: count(warm.edges),
    phases: count(warm.phases),
    "longest number, bits": count(warm.longestNumber),
    command: duration(timeCommand(instance).seconds),
    "first solve": duration(firstSolve(instance, { name: "exact" }).seconds),
    "warm solve": duration(warm.seconds),
    verify: duration(warm.verifySeconds),
    "peak MiB": count(warm.peakMib),
  };
});

export const float = table("Floating point, one sink", [...INSTANCES, ...CONGESTED], (instance) => {
  const warm = measure("warm", instance, { name: "float" });
  return {
    phases: count(warm.phases),
    "first solve": duration(firstSolve(instance, { name: "float" }).seconds),
    "warm solve": duration(warm.seconds),
    verify: duration(warm.verifySeconds),
    "peak MiB": count(warm.peakMib),
    "detour or imbalance": share(warm.deviation),
  };
});

export const baseline = table("The paper's Algorithm 1", INSTANCES, (instance, settings) => {
  const timeLimit = settings.baselineLimit;
  const { seconds, isCut } = measure("first", instance, { name: "algorithm-1", timeLimit });
  return { "first solve": isCut ? `over ${timeLimit} s` : duration(seconds) };
});

const ROADS = INSTANCES.filter(({ files }) => files);

export const oneSinkPeer = table("Against dynflows, one sink", ROADS, (instance, settings) => {
  const { seconds, horizon } = firstSolve(instance, { name: "exact" });
  const ours = { exact: seconds, float: firstSolve(instance, { name: "float" }).seconds };
  return peerCells(instance, settings, { interval: 1 / 8, horizon }, ours);
});

const CHICAGO = INSTANCES.filter(({ name }) => name === "chicago");

export const suburb = table("Chicago, with a suburb that no flow enters", CHICAGO, (city) =>
  ([undefined, "one way", "at one node", "at two nodes"] as const).map((suburb) => {
    const warm = measure("warm", { ...city, suburb }, { name: "exact" });
    return {
      "suburb joined": suburb ?? "(no suburb)",
      edges: count(warm.edges),
      load: duration(warm.loadSeconds),
      "warm solve": duration(warm.seconds),
      verify: duration(warm.verifySeconds),
    };
  }),
);

const FORMULAS = [10_000, 100_000].map((size) => ({ name: `${count(size)} clauses`, size }));

export const reduction = table("Generating an NP-hardness reduction", FORMULAS, ({ size }) => {
  const { edges, seconds, peakMib } = measure("reduction", size);
  return { edges: count(edges), time: duration(seconds), "peak MiB": count(peakMib) };
});
