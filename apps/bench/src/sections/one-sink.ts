import { count, duration, printTable, share } from "../format.js";
import { type Instance, scenarios } from "../instances.js";
import { firstSolve, measure, timeCommand, timePeer } from "../processes.js";
import { forChosen, peerCells, type Section } from "../section.js";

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

export const exact: Section = (settings) =>
  printTable(
    "Exact arithmetic, one sink",
    [
      "network",
      "edges",
      "phases",
      "longest number, bits",
      "command",
      "first solve",
      "warm solve",
      "verify",
      "peak MiB",
    ],
    forChosen(INSTANCES, settings, (instance) => {
      const warm = measure("warm", instance, { name: "exact" });
      const runs = [timeCommand(instance), firstSolve(instance, { name: "exact" }), warm];
      return [
        instance.name,
        ...[warm.edges, warm.phases, warm.longestNumber].map(count),
        ...runs.map(({ seconds }) => duration(seconds)),
        duration(warm.verifySeconds),
        count(warm.peakMib),
      ];
    }),
  );

export const float: Section = (settings) =>
  printTable(
    "Floating point, one sink",
    ["network", "phases", "first solve", "warm solve", "verify", "peak MiB", "detour or imbalance"],
    forChosen([...INSTANCES, ...CONGESTED], settings, (instance) => {
      const warm = measure("warm", instance, { name: "float" });
      const first = firstSolve(instance, { name: "float" });
      return [
        ...[instance.name, count(warm.phases)],
        ...[first.seconds, warm.seconds, warm.verifySeconds].map(duration),
        ...[count(warm.peakMib), share(warm.deviation)],
      ];
    }),
  );

export const baseline: Section = (settings) =>
  printTable(
    "The paper's Algorithm 1",
    ["network", "first solve"],
    forChosen(INSTANCES, settings, (instance) => {
      const timeLimit = settings.baselineLimit;
      const { seconds, isCut } = measure("first", instance, { name: "algorithm-1", timeLimit });
      return [instance.name, isCut ? `over ${timeLimit} s` : duration(seconds)];
    }),
  );

export const oneSinkPeer: Section = (settings) => {
  const { peer: checkout, peerLimit: timeLimit } = settings;
  if (!checkout) return;
  const roads = INSTANCES.filter(({ files }) => files);
  printTable(
    "Against dynflows, one sink",
    ["network", "dynflows", "its time ÷ exact", "its time ÷ float"],
    forChosen(roads, settings, (instance) => {
      const { seconds, horizon } = firstSolve(instance, { name: "exact" });
      const float = firstSolve(instance, { name: "float" });
      const rival = timePeer(instance, { checkout, interval: 1 / 8, horizon, timeLimit });
      return [instance.name, ...peerCells(rival, seconds, float.seconds)];
    }),
  );
};

export const suburb: Section = (settings) => {
  const chicago = INSTANCES.filter(({ name }) => name === "chicago");
  const joins = [undefined, "one way", "at one node", "at two nodes"] as const;
  const instances = chicago.flatMap((city) => joins.map((suburb) => ({ ...city, suburb })));
  printTable(
    "Chicago, with a suburb that no flow enters",
    ["suburb joined", "edges", "load", "warm solve", "verify"],
    forChosen(instances, settings, (instance) => {
      const warm = measure("warm", instance, { name: "exact" });
      return [
        ...[instance.suburb ?? "(no suburb)", count(warm.edges)],
        ...[warm.loadSeconds, warm.seconds, warm.verifySeconds].map(duration),
      ];
    }),
  );
};

export const reduction: Section = (settings) => {
  const formulas = [10_000, 100_000].map((clauses) => ({ name: `${clauses} clauses`, clauses }));
  printTable(
    "Generating a reduction",
    ["clauses", "edges", "time", "peak MiB"],
    forChosen(formulas, settings, ({ clauses }) => {
      const { edges, seconds, peakMib } = measure("reduction", clauses);
      return [count(clauses), count(edges), duration(seconds), count(peakMib)];
    }),
  );
};
