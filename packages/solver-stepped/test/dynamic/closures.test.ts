import { solve } from "@ideflow/core";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";
import { sketch } from "../../../../test/networks.js";
import { meanOf } from "../helpers.js";
import { dynamicInSteps } from "./helpers.js";

const BYPASS = "v s 9 1, s t 9 7";

test.each([
  ["the queue ends just at the closure", `s v 9 1, v t 2 1, ${BYPASS}`, "5.33 600 0"],
  ["the closure begins on an empty road", `s v 9 1, v t 9 1, ${BYPASS}`, "5.33 600 0"],
  ["a queue before it lasts until it begins", `s v 2 1, v t 9 1, ${BYPASS}`, "6 600 0"],
  ["some drivers prefer to wait", `s v 9 1, v t 2 1, ${BYPASS}`, "5.33 7 0"],
  ["two closures follow each other", `s v 9 1, v t 2 1, ${BYPASS}`, "3.1 5 0, 8.2 600 0"],
])("the gap is reached, and the last arrival is on time, if %s", (_, edges, vt) => {
  const network = sketch(edges, "s 0 12 3", { changes: { vt } });
  const exact = solve(network, { solver: dynamicSolver }).flow;
  const { flow, status } = dynamicInSteps(network);
  expect([status, verify(flow).violation]).toEqual(["complete", null]);
  expect(flow.terminationTime.toNumber()).toBeCloseTo(exact.terminationTime.toNumber(), 1);
  expect(Math.abs(meanOf(flow) / meanOf(exact) - 1)).toBeLessThan(0.005);
});

test("no extra flow is sent towards a closure at which nobody can turn", () => {
  const changes = { vt: "30 600 0" };
  const network = sketch("s v 100 3.33, v t 30 2, s t 40 12", "s 0 60 35", { changes });
  expect(`${dynamicInSteps(network, { step: 1 }).flow.terminationTime}`).toBe("72");
});
