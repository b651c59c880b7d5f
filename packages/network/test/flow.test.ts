import { solve } from "@ideflow/core";
import { Flow, flowOverview, flowSummary, StepFunction } from "@ideflow/network";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { flowOn, sketch, smallNetworks, stepsText } from "../../../test/networks.js";

const pointsText = ({ breakpoints }) =>
  breakpoints.map(({ time, value }) => `${time} ${value}`).join(", ");

describe("one queue, worked out by hand", () => {
  const network = sketch("s t 1 3/2, s d 1 1", "s 0 4 2");
  const flow = flowOn(network, { st: "0 2, 4 0" });

  test("on the edge", () => {
    expect(stepsText(flow.outflow("st"))).toBe("3/2 1, 19/2 0");
    expect(pointsText(flow.queue("st"))).toBe("0 0, 4 4, 8 0");
    expect(pointsText(flow.travelTime("st"))).toBe("0 3/2, 4 11/2, 8 3/2");
    expect(`${flow.queue("st").slopeAt(4)}`).toBe("-1");
  });

  test("at the nodes", () => {
    expect(pointsText(flow.label("s"))).toBe("0 3/2, 4 11/2, 8 3/2");
    expect(flow.label("d")).toBeNull();
    expect(flow.activeEdgesAt(1).map(({ id }) => id)).toEqual(["st"]);
  });

  test("as a whole", () => {
    expect(flow.phases.map(({ start, end }) => `${start}-${end}`)).toEqual([
      "0-3/2",
      "3/2-4",
      "4-19/2",
    ]);
    expect(flowSummary(flow)).toEqual({
      terminationTime: "19/2",
      phases: 3,
      volume: "8",
      totalTravelTime: "28",
    });
    const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
    expect(`${meanTravelTime} ${meanDelay} ${queues[0].length} ${queues[0].time}`).toBe(
      "7/2 2 4 4",
    );
  });

  test("stopped at time 2", () => {
    const partial = flowOn(network, { st: "0 2" }, { until: 2 });
    expect(flowSummary(partial)).toEqual({
      terminationTime: null,
      phases: 2,
      volume: "4",
      totalTravelTime: "31/8",
    });
    expect(() => partial.labelsAt(3)).toThrow("known only up to time 2");
  });
});

test("a traveller meets each queue as it is on arrival", () => {
  const flow = flowOn(sketch("s v 2 1, v t 1 1", "s 0 2 4"), { sv: "0 4, 2 0", vt: "1 2, 5 0" });
  expect(`${flow.pathTravelTime(["sv", "vt"], 1)}`).toBe("5");
  expect(`${flow.labelsAt(1).get("s")}`).toBe("3");
  expect(() => flow.pathTravelTime(["vt", "sv"], 0)).toThrow('edge "vt" ends at "t"');
});

test("a label has breakpoints of its own", () => {
  const flow = flowOn(sketch("s t 1 1, s t 1 2 long", "s 0 3 2"), { st: "0 2, 3 0" });
  expect(pointsText(flow.label("s"))).toBe("0 1, 1 2, 5 2, 6 1");
});

test("a flow without demand has no phases, and one without end no totals", () => {
  expect(flowSummary(flowOn(sketch("s t 1 1"), {}))).toEqual({
    terminationTime: "0",
    phases: 0,
    volume: "0",
    totalTravelTime: "0",
  });
  const endless = flowOn(sketch("s t 1 1", "s 0 - 1"), { st: "0 1" });
  expect(flowSummary(endless)).toEqual({
    terminationTime: null,
    phases: 2,
    volume: null,
    totalTravelTime: null,
  });
});

test("labels followed through time equal labels computed afresh", () => {
  fc.assert(
    fc.property(smallNetworks(), (network) => {
      const { flow } = solve(network);
      for (let quarter = 0; quarter < 60; quarter += 7) {
        for (const [node, label] of flow.labelsAt(`${quarter}/4`)) {
          expect(`${flow.label(node).at(`${quarter}/4`)}`).toBe(`${label}`);
        }
      }
    }),
  );
});

describe("two sinks in one queue, worked out by hand", () => {
  const network = sketch("s v 1 1, v t 9 1, v u 9 2", "s 0 2 2 t, s 1 2 2 u");
  const flow = flowOn(network, {
    "sv t": "0 2, 2 0",
    "sv u": "1 2, 2 0",
    "vt t": "1 1, 3 1/2, 7 0",
    "vu u": "3 1/2, 7 0",
  });

  test("leave in the mix in which they entered", () => {
    expect(stepsText(flow.inflow("sv"))).toBe("0 2, 1 4, 2 0");
    expect(stepsText(flow.outflow("sv"))).toBe("1 1, 7 0");
    expect(stepsText(flow.outflow("sv", "t"))).toBe("1 1, 3 1/2, 7 0");
    expect(stepsText(flow.outflow("sv", "u"))).toBe("3 1/2, 7 0");
    expect(pointsText(flow.queue("sv", "u"))).toBe("0 0, 1 0, 2 2, 6 0");
  });

  test("have labels of their own", () => {
    expect(["t", "u"].map((sink) => `${flow.label("s", sink).at(2)}`)).toEqual(["6", "7"]);
    expect(flow.activeEdgesAt(0, "u").map(({ id }) => id)).toEqual(["sv", "vu"]);
    expect(() => flow.labelsAt(0)).toThrow("the network has 2 sinks");
  });

  test("add up", () => {
    // Those who enter at θ wait θ, and after time 1 they wait 3θ − 2.
    expect(flowSummary(flow)).toEqual({
      terminationTime: "9",
      phases: 8,
      volume: "6",
      totalTravelTime: "25",
    });
    expect(`${flowOverview(flow).meanDelay}`).toBe("11/6");
  });

  test("have to be named", () => {
    expect(() => flowOn(network, { sv: "0 1" })).toThrow('edge "sv" must say for which sink');
    expect(() => flowOn(network, { "sv v": "0 1" })).toThrow('"v" is not a sink');
  });
});

describe("a partial flow", () => {
  const network = sketch("s t 1 1", "s 0 4 2");
  const flow = flowOn(network, { st: "0 2" }, { until: 2 });

  test("answers as far as it knows", () => {
    const answers = [flow.inflow("st").at(2), flow.queue("st").at(2), flow.outflow("st").at(4)];
    expect(answers.join()).toBe("2,2,1");
  });

  test.each([
    () => flow.inflow("st").at(5),
    () => flow.inflow("st").integral(0, 5),
    () => flow.inflow("st").shift(1).at(4),
    () => flow.outflow("st").at(9),
    () => flow.queue("st").at(5),
    () => flow.queue("st").slopeAt(5),
    () => flow.travelTime("st").maximum(5),
    () => flow.label("s").at(5),
  ])("refuses %s", (question) => {
    expect(question).toThrow("known only up to time");
  });

  test("has no breakpoints that lie ahead", () => {
    const draining = flowOn(network, { st: "0 2, 4 0" }, { until: 5 });
    expect(pointsText(draining.queue("st"))).toBe("0 0, 4 4");
  });

  test("is not taken for a complete one because of a slip", () => {
    expect(() => flowOn(network, {}, { untill: 2 })).toThrow('did you mean "until"?');
  });
});

test("a part that is taken from a partial flow leaves the edge's total whole", () => {
  const network = sketch("s v 1 1, v t 9 1, v u 9 1", "s 0 2 2 t, s 2 3 5 u");
  const early = flowOn(network, { "sv t": "0 2, 2 0" }, { until: 2 }).inflow("sv", "t");
  const late = new StepFunction([
    [3, 5],
    [4, 0],
  ]);
  const flow = new Flow(network, [
    ["sv", early, "t"],
    ["sv", late, "u"],
  ]);
  expect(stepsText(flow.inflow("sv"))).toBe("0 2, 2 0, 3 5, 4 0");
});

test.each(["exact", "float"])(
  "a flow that ends before its demand has no means: %s",
  (arithmetic) => {
    const flow = flowOn(sketch("s t 1 1", "s 0 - 1"), { st: "0 1, 2 0" }, { arithmetic });
    expect(flowOverview(flow)).toEqual({ meanTravelTime: null, meanDelay: null, queues: [] });
  },
);

test("one of several sinks that is given as a number is asked for as text", () => {
  const flow = flowOn(sketch("s 2 1 1, s t 1 1", "s 0 1 1 2, s 0 1 1 t"), {});
  expect(() => flow.label("s", 2)).toThrow('give the sink 2 as text: "2"');
});
