// The published results on public road networks. Skipped without the data.
import { readFileSync } from "node:fs";
import { solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { verify } from "@ideflow/verify";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "./data.js";
import { inflowsOf, scenarioNetwork, scenarios, tntpFile } from "./networks.js";

if (!hasData) console.warn("Skipping the tests on public road networks: set IDEFLOW_DATA.");

describe.skipIf(!hasData)("public data", () => {
  test.each(scenarios)("$name is reproduced and verifies, in both arithmetics", (scenario) => {
    const network = scenarioNetwork(scenario.name);
    const [{ flow }, { flow: float }] = [solve(network), solve(network, { arithmetic: "float" })];
    for (const figure of ["terminationTime", "volume", "totalTravelTime"]) {
      expect(
        scenario[figure].startsWith("~") ? `~${flow[figure].toDecimal(14)}` : `${flow[figure]}`,
      ).toBe(scenario[figure]);
      expect(float[figure].toNumber() / flow[figure].toNumber()).toBeCloseTo(1, 7);
    }
    expect(flow.phases.length).toBe(scenario.phases);
    const times = network.edges.flatMap((edge) => flow.inflow(edge).steps.map(({ time }) => time));
    expect(Math.max(...times.map((time) => time.denominator.bitLength))).toBe(
      scenario.largestTimeDenominatorBits,
    );
    expect([verify(flow).violation, verify(float).violation]).toEqual([null, null]);
  });

  test.each(["sioux-falls", "anaheim"])("Algorithms 1 and 3 give the same flow on %s", (name) => {
    const network = scenarioNetwork(name);
    const expected = inflowsOf(solve(network).flow);
    for (const solver of [extensionSolver, generalSolver])
      expect(inflowsOf(solve(network, { solver }).flow)).toEqual(expected);
  });

  const tntp = (files, options) =>
    importNetwork(tntpFile(`${files}_net.tntp`), {
      trips: tntpFile(`${files}_trips.tntp`),
      ...options,
    });

  test.each([
    ["Anaheim", "2", 3],
    ["ChicagoSketch", "16", 2],
    ["Hessen-Asym", "220", 0.01],
    ["berlin-center", "445", 20],
  ])("floating point finishes %s with sink %s at scale %s", (files, sink, demandScale) => {
    const { flow, status } = solve(tntp(files, { sink, demandScale }).network, {
      arithmetic: "float",
    });
    expect([status, verify(flow).violation]).toEqual(["complete", null]);
  });

  test.each([
    ["SiouxFalls", "10"],
    ["ChicagoSketch", "356"],
    ["berlin-center", "445"],
    ["friedrichshain-center", "12"],
  ])("%s has coordinates for every node", (files, sink) => {
    const { network, notices, warnings } = tntp(files, {
      sink,
      nodes: tntpFile(`${files}_node.tntp`),
    });
    expect(network.nodes.filter(({ x }) => x === undefined)).toEqual([]);
    expect(notices).toHaveLength(1 + warnings.length);
    // The files from Berlin state no units, and their times are not minutes.
    expect(warnings).toEqual(/center/.test(files) ? [expect.stringContaining("speed")] : []);
  });

  test("EMA imports, Barcelona gets a warning, and Munich needs one option", () => {
    expect(tntp("EMA", { sink: "48" }).network.edges).toHaveLength(258);
    expect(tntp("Barcelona", { sink: "3" }).warnings[0]).toContain("placeholder");
    expect(() => tntp("munich", { sink: "1000004" })).toThrow("--infinite-time");
    expect(tntp("munich", { sink: "1000004", infiniteTime: 0.01 }).network.edges).toHaveLength(
      1872 - 19,
    );
  });

  test("Holzkirchen solves and verifies under congestion", () => {
    const file = {
      name: "holzkirchen.xml.gz",
      content: readFileSync(dataPath("matsim", "holzkirchen.xml.gz")),
    };
    const inflow = ["1753180805", "305106502", "339293740"].map((node) => ({
      node,
      start: 0,
      end: 300,
      rate: "1/2",
    }));
    const { network } = importNetwork(file, { sink: "1014037712", inflow });
    const { flow } = solve(network);
    expect(network.edges).toHaveLength(7050);
    expect(
      network.edges.filter((edge) => flow.queue(edge).breakpoints.length > 1).length,
    ).toBeGreaterThan(3);
    expect(verify(flow).violation).toBeNull();
  });
});
