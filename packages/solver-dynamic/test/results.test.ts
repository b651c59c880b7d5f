import { solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { expect, test } from "vitest";
import { hasData } from "../../../test/data.js";
import { scenarioNetwork, sketch, stepsText } from "../../../test/networks.js";

const equilibrium = (network) => solve(network, { solver: dynamicSolver }).flow;
const totals = (flow) => `${flow.terminationTime} ${flow.totalTravelTime}`;
const points = ({ breakpoints }) => breakpoints.map(({ time, value }) => `${time} ${value}`);

/** With one source s, a phase of the clocks ends where the arrival time changes its slope. */
function clockPhases(flow) {
  const { end } = flow.network.inflows[0];
  return flow.label("s").breakpoints.filter(({ time }) => time.lt(end)).length;
}

test("Figure 4 with inflow on [0, 20)", () => {
  const flow = equilibrium(oscillator(20));
  expect(flow.equilibrium).toBe("dynamic");
  expect(totals(flow)).toBe("23 119");
  expect(clockPhases(flow)).toBe(2);
});

test("Remark 4.6: the dynamic equilibrium of Figure 5 is steady from time 4 on", () => {
  const { flow, status, longTerm } = solve(oscillator("forever"), { solver: dynamicSolver });
  expect(status).toBe("complete");
  expect(stepsText(flow.inflow("sv"))).toBe("0 2, 1 1");
  expect(stepsText(flow.inflow("sw"))).toBe("1 1");
  expect(points(flow.queue("vt"))).toEqual(["0 0", "1 0", "2 1"]);
  expect(points(flow.queue("wx"))).toEqual(["0 0"]);
  expect([stepsText(flow.outflow("vt")), stepsText(flow.outflow("xt"))]).toEqual(["2 1", "4 1"]);
  expect(`${flow.phases.at(-1).start} ${flow.phases.at(-1).end}`).toBe("4 null");
  // Definition 4.3 asks only that the queues stand still, which they do sooner.
  expect(`${longTerm.kind} ${longTerm.start}`).toBe("steady 2");
});

test("a Braess network: the arrival time has the slopes 3, 2, 4/3 and 1", () => {
  const edges = "s a 1 5, a b 1/2 5, a c 1 40, b c 1/3 5, b d 1 40, c d 1/2 5, d t 2 5";
  const flow = equilibrium(sketch(edges, "s 0 200 1"));
  expect(totals(flow)).toBe("285 248375/16");
  expect(clockPhases(flow)).toBe(4);
  expect(
    flow
      .label("s")
      .breakpoints.filter(({ time }) => time.lt(200))
      .map(({ time, slope }) => `${time} ${slope.add(1)}`),
  ).toEqual(["0 3", "15 2", "105/4 4/3", "165/2 1"]);
});

test("a network whose outflow overshoots its inflow", () => {
  const network = sketch("s t 1/3 3, s v 3/4 1, v t 1/3 1, v t 1 2 wide", "s 0 4 1");
  const flow = equilibrium(network);
  expect(totals(flow)).toBe("7 473/40");
  expect(clockPhases(flow)).toBe(4);
});

test("drivers avoid a closure before it begins", () => {
  const changes = { vt: "4 10 0" };
  const flow = equilibrium(sketch("s v 4 2, v t 2 1, s t 2 6", "s 0 12 2", { changes }));
  expect(stepsText(flow.inflow("st"))).toBe("2 2, 5 0");
  expect(totals(flow)).toBe("18 132");
});

test("on parallel edges it is the IDE (Corollary 3.10)", () => {
  const network = sketch("s t 1 1 a, s t 2 2 b, s t 1/2 7/2 c", "s 0 6 5, s 6 20 1");
  const [dynamic, instantaneous] = [equilibrium(network), solve(network).flow];
  for (const edge of network.edges) {
    expect(stepsText(dynamic.inflow(edge))).toBe(stepsText(instantaneous.inflow(edge)));
  }
});

// The figures are those of an independent exact solver, to 14 digits.
test.skipIf(!hasData).each([
  ["sioux-falls", "78", "470369.01298606"],
  ["sioux-falls-x2", "121.29664059317", "3069123.978813"],
  ["sioux-falls-x4", "234.15083634373", "16176222.318821"],
  ["anaheim", "122.97919138078", "493468.83838301"],
  ["friedrichshain-x10", "186.99968473694", "683463.10228084"],
  ["chicago", "159.26", "276042.2727649"],
])("%s ends at %s, after a total travel time of %s", (name, end, total) => {
  const flow = equilibrium(scenarioNetwork(name));
  expect(flow.terminationTime.toDecimal(14)).toBe(end);
  expect(flow.totalTravelTime.toDecimal(14)).toBe(total);
});
