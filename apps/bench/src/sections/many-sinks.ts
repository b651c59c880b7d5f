import { count, duration } from "../format.js";
import type { Instance } from "../instances.js";
import { firstSolve, timeCommand } from "../processes.js";
import { table } from "../section.js";

const INSTANCES: readonly Instance[] = [
  { name: "non-terminating", status: "periodic" },
  { name: "holzkirchen", file: "many-sinks/holzkirchen.json.gz", terminationTime: "403397/3000" },
  { name: "Sioux Falls, sinks 10 and 16", files: "SiouxFalls", sink: ["10", "16"] },
  { name: "Sioux Falls, sinks 10, 16 and 22", files: "SiouxFalls", sink: ["10", "16", "22"] },
];

export const manySinks = table("Exact arithmetic, many sinks", INSTANCES, (instance) => {
  const first = firstSolve(instance, { name: "thin-flow", verifies: true });
  return {
    edges: count(first.edges),
    phases: count(first.phases),
    "longest number, bits": count(first.longestNumber),
    command: duration(timeCommand(instance).seconds),
    "first solve": duration(first.seconds),
    "first verify": duration(first.verifySeconds),
    "peak MiB": count(first.peakMib),
  };
});
