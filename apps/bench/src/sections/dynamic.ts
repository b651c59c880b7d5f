import { writeFileSync } from "node:fs";
import { convergencePlot } from "../convergence-plot.js";
import { count, duration, rough, share } from "../format.js";
import { scenarios } from "../instances.js";
import { firstSolve, measure } from "../processes.js";
import { table } from "../section.js";
import { ANAHEIM, CHICAGO, SIOUX_FALLS, solveTable } from "./stepped.js";

export const dynamicExact = table("Dynamic equilibria, exact", scenarios(), (scenario) => {
  // The expected figures are those of the IDE, so the verifier checks the result.
  const { terminationTime, totalTravelTime, phases, ...instance } = scenario;
  const ide = firstSolve(instance, { name: "exact" });
  const run = firstSolve(instance, { name: "dynamic", verifies: true });
  return {
    "first solve": duration(run.seconds),
    "time ÷ IDE's time": rough(run.seconds / ide.seconds),
    "first verify": duration(run.verifySeconds),
    "peak MiB": count(run.peakMib),
  };
});

const CITIES = [
  { ide: SIOUX_FALLS, gap: "1e-3" },
  { ide: SIOUX_FALLS, gap: "1e-4" },
  { ide: ANAHEIM, gap: "1e-3" },
  { ide: CHICAGO, gap: "1e-3" },
].map((city) => ({ ...city, name: city.ide.name, files: city.ide.files }));

export const dynamicSteps = table("Dynamic equilibria, whole trip tables", CITIES, (city) => {
  const ide = solveTable(city.ide);
  const run = solveTable(city, "--equilibrium", "dynamic", "--gap", city.gap);
  return {
    "relative gap": share(run.gap),
    step: `${run.step}`,
    iterations: count(run.iterations),
    "mean travel time": run.mean.toFixed(2),
    "IDE's mean travel time": ide.mean.toFixed(2),
    "first solve": duration(run.solveSeconds),
    "time ÷ IDE's time": rough(run.solveSeconds / ide.solveSeconds),
    "peak MiB": count(run.peakMib),
  };
});

const ITERATIONS = 100;
const PLOT = new URL("../../docs/reference/convergence.svg", import.meta.url);

/** Also redraws the plot of the manual. */
export const convergence = table(
  "Relative gap by iteration, in steps of 1/2",
  [SIOUX_FALLS],
  (city) => {
    const gapsOf = (name: "projection" | "successive-averages"): number[] =>
      measure("gaps", city, { name, step: "1/2", gap: 1e-9 }, ITERATIONS);
    const [ours, averages] = [gapsOf("projection"), gapsOf("successive-averages")];
    writeFileSync(PLOT, convergencePlot({ ideflow: ours, "successive averages": averages }));
    return [1, 10, 30, ITERATIONS].map((iteration) => ({
      iteration: count(iteration),
      ideflow: share(ours[iteration - 1] ?? Number.NaN),
      "successive averages": share(averages[iteration - 1] ?? Number.NaN),
    }));
  },
);
