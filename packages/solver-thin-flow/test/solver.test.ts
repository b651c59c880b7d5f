import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { checkSolver } from "@ideflow/conformance";
import { Network, Run, solve, TieBreakError } from "@ideflow/core";
import { gridNetwork } from "@ideflow/gadgets";
import { parseNetwork } from "@ideflow/network";
import { thinFlowSolver as solver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dataPath, hasData } from "../../../test/data.js";
import { sketch, stepsText } from "../../../test/networks.js";
import { tiedNetworks } from "../../../test/tied-networks.js";

function expectIde({ flow, statistics }, methods = ["sweep", "plain"]) {
  for (const method of methods) expect(verify(flow, { method }).violation).toBeNull();
  expect(statistics.phases).toBe(flow.phases.length);
}

test("conforms, and so gives the default solver's flow for one sink", () => {
  expect(checkSolver(solver, { randomNetworks: 18 }).failure).toBeNull();
});

test("solves networks with many ties and 1 to 4 sinks", () => {
  fc.assert(
    fc.property(tiedNetworks(), fc.constantFrom("first", "last"), (network, tieBreak) => {
      const solution = solve(network, { solver, tieBreak, maxPhases: 500 });
      expectIde(solution);
      expect(solution.status).toBe(solution.statistics.phases < 500 ? "complete" : "max-phases");
    }),
    { numRuns: 120 },
  );
});

test("a shared queue lets each sink's flow out in the mix in which it came", () => {
  const network = sketch("s v 1 1, v t 9 1, v u 9 1", "s 0 2 3, s 1 4 2 u");
  const { flow } = solve(network, { solver });
  // 3 units for t, then 5 of which three fifths are for t, then 4 for u, at rate 1 from time 1.
  expect(stepsText(flow.inflow("vt", "t"))).toBe("1 1, 4 3/5, 9 0");
  expect(stepsText(flow.inflow("vu", "u"))).toBe("4 2/5, 9 1, 13 0");
});

test("a network without a sink is empty from the start", () => {
  const network = new Network({ edges: sketch("s t 1 1").edges, inflows: [] });
  expect(`${solve(network, { solver }).flow.terminationTime}`).toBe("0");
});

describe("ties", () => {
  const ways = "s v 2 1 a, s v 2 1 b, s v 2 1 c, v t 9 1, v u 9 1";
  const loads = (network, tieBreak) => {
    const { flow } = solve(network, { solver, tieBreak });
    return ["a", "b", "c"].map((edge) => flow.inflow(edge).at(0)).join(" ");
  };

  test("sinks that choose together fill the edges in the rule's order", () => {
    const network = sketch(ways, "s 0 1 2, s 0 1 1 u");
    expect([loads(network, "first"), loads(network, "last")]).toEqual(["2 1 0", "0 1 2"]);
  });

  test("a sink that chooses alone fills the room that the others leave", () => {
    const network = sketch(
      "s u 2 1 a, s v 2 1 b, s v 2 1 c, u t 9 1, v t 9 1",
      "s 0 1 2, s 0 1 1 u",
    );
    expect([loads(network, "first"), loads(network, "last")]).toEqual(["2 1 0", "1 0 2"]);
  });

  test.each([
    ["proportional", 'the tie-break "proportional"'],
    [({ amount }) => [amount, 0, 0], "a tie-break function"],
  ])("rule %# is refused by name with several sinks", (tieBreak, name) => {
    const start = () => new Run(sketch(ways, "s 0 1 2, s 0 1 1 u"), { solver, tieBreak });
    expect(start).toThrow(TieBreakError);
    expect(start).toThrow(name);
  });
});

describe("choices that feed back on each other", () => {
  const crowded = (seed) =>
    gridNetwork({
      seed,
      rows: 7,
      sinks: 6,
      sources: 150,
      maxCapacity: 1,
      maxTransitTime: 1,
      maxDuration: 2,
    });

  test.each([1, 2])("are balanced together on crowded grid %i", (seed) => {
    expectIde(solve(crowded(seed), { solver, maxPhases: 3 }), ["sweep"]);
  });

  test("can be cancelled before they are balanced", () => {
    let [looks, extensions] = [0, 0];
    const signal = {
      get aborted() {
        return ++looks > 3;
      },
    };
    const { status } = solve(crowded(1), {
      solver,
      signal,
      onProgress: ({ time }) => (extensions += time.sign),
    });
    expect([status, extensions]).toEqual(["cancelled", 0]);
  });
});

test("too many sinks for the size of the network are refused, with the way out", () => {
  const network = gridNetwork({ rows: 40, sinks: 900 });
  expect(() => solve(network, { solver })).toThrow('compute in steps with "stepped"');
});

describe.skipIf(!hasData)("the published instances", () => {
  const solved = (name) => {
    const file = readFileSync(dataPath("many-sinks", name));
    const text = (name.endsWith(".gz") ? gunzipSync(file) : file).toString();
    const solution = solve(parseNetwork(text), { solver });
    expectIde(solution, ["sweep"]);
    return solution;
  };

  test.each([
    "example-a",
    "example-c",
    "example-d",
    "example-e",
    "non-unique",
    "sioux-falls-5-sinks",
  ])("%s ends", (name) => {
    expect(solved(`${name}.json`).status).toBe("complete");
  });

  test("example-b and holzkirchen end at the known times", () => {
    expect(`${solved("example-b.json").flow.terminationTime}`).toBe("135319/9828");
    expect(solved("holzkirchen.json.gz").flow.terminationTime.toDecimal(6)).toBe("134.466");
  });
});
