// Prints the tables of the performance page, as Markdown. Any wrong result ends the run.
import { cpus } from "node:os";
import { program } from "commander";
import { count, duration, printTable, rough } from "./format.js";
import { CONGESTED, type Instance, load, scenarios } from "./instances.js";
import { measure, timePeer } from "./processes.js";

const { peer, only, baselineLimit, peerLimit } = program
  .name("npm run bench --")
  .option("--peer <folder>", "also time this checkout of dynamic-prediction-equilibria")
  .option(
    "--only <pattern>",
    "only the instances whose names match",
    (text) => new RegExp(text),
    /./,
  )
  .option("--baseline-limit <seconds>", "for each run of Algorithm 1", Number, 20)
  .option("--peer-limit <seconds>", "for each run of the peer", Number, 120)
  .parse()
  .opts<{ peer?: string; only: RegExp; baselineLimit: number; peerLimit: number }>();

const chosen = (instances: readonly Instance[]): Instance[] =>
  instances.filter(({ name }) => only.test(name));
const published = scenarios();
if (published.length === 0) console.error("Skipping the road networks: set IDEFLOW_DATA.");

console.log(
  `Measured with Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model.trim()}.\n`,
);

const grids = [32, 100, 316].map((rows) => ({ name: `grid ${rows} × ${rows}`, rows }));
const results = chosen([...published, ...grids]).map((instance) => {
  const [exact, float] = [
    measure({ kind: "exact", instance }),
    measure({ kind: "float", instance }),
  ];
  const baseline = measure({ kind: "baseline", instance, timeLimit: baselineLimit });
  const rival =
    peer && instance.files
      ? timePeer(peer, load(instance), exact.terminationTime ?? 0, peerLimit)
      : undefined;
  return { name: instance.name, exact, float, baseline, rival };
});

printTable(
  "Exact arithmetic",
  [
    "network",
    "edges",
    "phases",
    "longest number, bits",
    "solve",
    "first solve",
    "verify",
    "peak MiB",
    "Algorithm 1",
  ],
  results.map(({ name, exact, baseline }) => [
    ...[name, ...[exact.edges, exact.phases, exact.longestNumber].map(count)],
    ...[exact.seconds, exact.firstSeconds, exact.verifySeconds].map((seconds) => duration(seconds)),
    ...[count(exact.peakMib), duration(baseline.seconds, baselineLimit)],
  ]),
);

const congested = chosen(published.length > 0 ? CONGESTED : []).map((instance) => ({
  name: instance.name,
  float: measure({ kind: "float", instance }),
}));
printTable(
  "Floating point",
  ["network", "phases", "solve", "first solve", "verify", "peak MiB", "detour or imbalance"],
  [...results, ...congested].map(({ name, float }) => [
    ...[name, count(float.phases)],
    ...[float.seconds, float.firstSeconds, float.verifySeconds].map((seconds) => duration(seconds)),
    ...[count(float.peakMib), float.deviation ? float.deviation.toExponential(0) : "0"],
  ]),
);

printTable(
  "Against dynflows",
  ["network", "dynflows", "its time ÷ exact", "its time ÷ float"],
  results.flatMap(({ name, exact, float, rival }) => {
    const ratio = (seconds: number | null): string =>
      rival && seconds ? rough(rival / seconds) : "";
    return rival === undefined
      ? []
      : [[name, duration(rival, peerLimit), ratio(exact.seconds), ratio(float.seconds)]];
  }),
);

const chicago = published.find(({ name }) => name === "chicago" && only.test(name));
printTable(
  "Chicago, with a suburb that no flow enters",
  ["suburb joined", "edges", "load", "solve", "verify"],
  (chicago ? ([undefined, "one way", "at one node", "at two nodes"] as const) : []).map(
    (suburb) => {
      const { edges, loadSeconds, seconds, verifySeconds } = measure({
        kind: "exact",
        instance: { ...(chicago as Instance), suburb },
      });
      return [
        suburb ?? "(no suburb)",
        count(edges),
        ...[loadSeconds, seconds, verifySeconds].map((time) => duration(time)),
      ];
    },
  ),
);

printTable(
  "Generating a reduction",
  ["clauses", "edges", "time", "peak MiB"],
  (only.test("reduction") ? [10_000, 100_000] : []).map((clauses) => {
    const { edges, seconds, peakMib } = measure({ kind: "reduction", clauses });
    return [count(clauses), count(edges), duration(seconds), count(peakMib)];
  }),
);
