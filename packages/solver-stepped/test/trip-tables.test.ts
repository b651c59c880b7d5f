import { readFileSync } from "node:fs";
import { solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { parseNetwork } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";
import { scenarioNetwork, scenarios, tntpFile } from "../../../test/networks.js";
import { inSteps, meanOf } from "./helpers.js";

const city = (name) =>
  importNetwork(tntpFile(`${name}_net.tntp`), { trips: tntpFile(`${name}_trips.tntp`) }).network;

describe.skipIf(!hasData)("public data", () => {
  test.each([
    ["SiouxFalls", 31.55],
    ["Anaheim", 18.08],
    ["friedrichshain-center", 54.58],
    ["ChicagoSketch", 16.3, 4],
  ])("%s has a mean travel time of %s, and all arrives", (name, mean, step) => {
    const network = city(name);
    const heads = network.edges.map(({ to }) => network.sinks.indexOf(to));
    let arrived = 0;
    const observer = ({ starts, edges, rates }) => {
      if (!starts) arrived = 0;
      for (const i of starts ? network.sinks.keys() : []) {
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          if (heads[edges[k]] === i) arrived += rates[k];
        }
      }
    };
    const { flow, status } = inSteps(network, { step, observer });
    const volume = flow.volume.toNumber();
    expect(status).toBe("complete");
    expect(Math.abs(meanOf(flow) / mean - 1)).toBeLessThan(0.005);
    expect((arrived * flow.step.toNumber()) / volume).toBeCloseTo(1, 9);
    expect(dynamicsOf(flow).remainder / volume).toBeLessThan(1e-9);
  });

  test("on Sioux Falls, half the step leaves less than a third of the gap", () => {
    const network = city("SiouxFalls");
    const gaps = [1, 2, 4, 8].map((parts) => inSteps(network, { step: 1 / parts }).flow.gap);
    for (const i of [1, 2, 3]) expect(gaps[i]).toBeLessThan(gaps[i - 1] / 3);
  });

  test.each(["sioux-falls", "anaheim"])("with one sink, %s approaches the exact mean", (name) => {
    const { totalTravelTime, volume } = scenarios.find((scenario) => scenario.name === name);
    const exact = Number(totalTravelTime.slice(1)) / Rational.from(volume).toNumber();
    const [coarse, fine] = ["2", "0.1"].map((step) =>
      Math.abs(meanOf(inSteps(scenarioNetwork(name), { step }).flow) / exact - 1),
    );
    expect(fine).toBeLessThan(Math.min(coarse, 0.005));
  });

  test("on example-b, whose IDE is unique, every queue approaches the exact one", () => {
    const network = parseNetwork(readFileSync(dataPath("many-sinks", "example-b.json"), "utf8"));
    const exact = solve(network, { solver: thinFlowSolver }).flow;
    const errors = ["0.3", "0.03"].map((step) => {
      const { flow } = inSteps(network, { step });
      const distances = network.edges.flatMap((edge) =>
        exact
          .queue(edge)
          .breakpoints.map(({ time, value }) =>
            flow.queue(edge).at(time).sub(value).abs().toNumber(),
          ),
      );
      return Math.max(...distances);
    });
    expect(errors[1]).toBeLessThan(errors[0] / 4);
  });

  test("Barcelona's placeholder capacities are refused", () => {
    expect(() => inSteps(city("Barcelona"), {})).toThrow(/check the units/);
  });
});
