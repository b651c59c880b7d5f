import { duration, rough } from "../format.js";
import { type Instance, scenarios } from "../instances.js";
import { firstSolve, measure } from "../processes.js";
import { table } from "../section.js";
import type { Method } from "../tasks.js";
import { CHICAGO } from "./stepped.js";

const ONE_SINK = scenarios()
  .filter(({ name }) => name === "chicago")
  .map(({ files, sink }) => ({ name: "Chicago Sketch, one sink, exact", files, sink }) as Instance);
const INSTANCES: readonly Instance[] = [
  ...ONE_SINK,
  { name: "Chicago Sketch, all trips, step 1", files: CHICAGO.files },
];

/** Of the ten busiest roads, every other one is closed for ten minutes, and the rest are halved. */
export const incidents = table("Ten incidents", INSTANCES, (instance) => {
  const method: Method = instance.sink ? { name: "exact" } : { name: "stepped", step: "1" };
  const incident = measure("busiestRoads", instance, method, 10).map(
    (edge, i) => `${edge}:${10 + 3 * i}:${20 + 3 * i}:${i % 2 ? "50%" : "0"}`,
  );
  const [usual, blocked] = [
    firstSolve(instance, method),
    firstSolve({ ...instance, incident }, method),
  ];
  return {
    "first solve without": duration(usual.seconds),
    "first solve with": duration(blocked.seconds),
    ratio: rough(blocked.seconds / usual.seconds),
    "mean delay": `${rough(usual.meanDelay)} → ${rough(blocked.meanDelay)}`,
  };
});
