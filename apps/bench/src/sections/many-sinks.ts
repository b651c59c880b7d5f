import { count, duration, printTable, rough } from "../format.js";
import { type Instance, scenarios } from "../instances.js";
import { firstSolve, timeCommand } from "../processes.js";
import { forChosen, type Section } from "../section.js";

const INSTANCES: readonly Instance[] = [
  { name: "non-terminating", status: "periodic" },
  { name: "holzkirchen", file: "many-sinks/holzkirchen.json.gz", terminationTime: "403397/3000" },
  { name: "Sioux Falls, sinks 10 and 16", files: "SiouxFalls", sink: ["10", "16"] },
  { name: "Sioux Falls, sinks 10, 16 and 22", files: "SiouxFalls", sink: ["10", "16", "22"] },
];

export const manySinks: Section = (settings) => {
  const chicago = scenarios().find(({ name }) => name === "chicago");
  const unit = chicago && firstSolve(chicago, { name: "exact" }).seconds;
  printTable(
    "Exact arithmetic, many sinks",
    [
      "network",
      "edges",
      "phases",
      "longest number, bits",
      "command",
      "first solve",
      `÷ chicago's${unit ? ` ${duration(unit)}` : ""}`,
      "first verify",
      "peak MiB",
    ],
    forChosen(INSTANCES, settings, (instance) => {
      const first = firstSolve(instance, { name: "thin-flow", verifies: true });
      return [
        instance.name,
        ...[first.edges, first.phases, first.longestNumber].map(count),
        ...[timeCommand(instance).seconds, first.seconds].map(duration),
        unit ? rough(first.seconds / unit) : "",
        duration(first.verifySeconds),
        count(first.peakMib),
      ];
    }),
  );
};
