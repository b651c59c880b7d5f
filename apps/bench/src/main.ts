// Prints the tables of the performance page, as Markdown. Any wrong result ends the run.
import { cpus } from "node:os";
import { Argument, program } from "commander";
import { hasData } from "./instances.js";
import type { Section, Settings } from "./section.js";
import { convergence, dynamicExact, dynamicSteps } from "./sections/dynamic.js";
import { incidents } from "./sections/incidents.js";
import { manySinks } from "./sections/many-sinks.js";
import { baseline, exact, float, oneSinkPeer, reduction, suburb } from "./sections/one-sink.js";
import {
  delayByStep,
  gapByStep,
  scaling,
  trips,
  tripTables,
  tripTablesPeer,
  wholeDay,
} from "./sections/stepped.js";

const SECTIONS: Record<string, Section> = {
  "trip-tables": tripTables,
  "trip-tables-peer": tripTablesPeer,
  "whole-day": wholeDay,
  "delay-by-step": delayByStep,
  "gap-by-step": gapByStep,
  scaling,
  trips,
  incidents,
  "dynamic-steps": dynamicSteps,
  convergence,
  "dynamic-exact": dynamicExact,
  "many-sinks": manySinks,
  exact,
  float,
  baseline,
  "one-sink-peer": oneSinkPeer,
  suburb,
  reduction,
};

const names = Object.keys(SECTIONS);
const settings = program
  .name("npm run bench --")
  .addArgument(new Argument("[sections...]", "what to measure (default: all)").choices(names))
  .option("--peer <folder>", "a checkout of dynamic-prediction-equilibria, for the peer's sections")
  .option(
    "--only <pattern>",
    "only the instances whose names match",
    (text) => new RegExp(text),
    /./,
  )
  .option("--baseline-limit <seconds>", "for each run of Algorithm 1", Number, 20)
  .option("--peer-limit <seconds>", "for each run of the peer", Number, 300)
  .parse()
  .opts<Settings>();

if (!hasData) console.error("Skipping the road networks: set IDEFLOW_DATA.");
if (!settings.peer) console.error("Skipping dynflows: give --peer.");
console.log(
  `Measured with Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model.trim()}.\n`,
);
for (const name of program.args.length > 0 ? program.args : names) {
  console.error(name);
  if (settings.peer || !name.endsWith("-peer")) SECTIONS[name]?.(settings);
}
