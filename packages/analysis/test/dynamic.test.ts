import { routeTaken, tripTimes } from "@ideflow/analysis";
import { SampledLabels } from "@ideflow/analysis/internal";
import { Flow, flowChunks, parseFlow, StepFunction } from "@ideflow/network";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";
import { totalsOnly } from "./totals-only.js";

// The route over v takes 3, but vt is closed on [4, 10). Drivers who know that take the slow route
// on [2, 5), after which waiting at v is as quick. The zone would be quicker than either.
const roads = sketch("s v 4 2, v t 2 1, s t 2 6, s z 9 1, z t 9 1", "s 0 12 2, s 0 1 1 z", {
  zones: ["z"],
  changes: { vt: "4 10 0" },
});
const rates = {
  sv: ["t", [0, 2], [2, 0], [5, 2], [12, 0]],
  vt: ["t", [2, 2], [4, 0], [7, 2], [14, 0]],
  st: ["t", [2, 2], [5, 0]],
  sz: ["z", [0, 1], [1, 0]],
};
const inflows = Object.entries(rates).map(([id, [sink, ...steps]]) => [
  id,
  new StepFunction(steps),
  sink,
]);
const exact = new Flow(roads, inflows, { equilibrium: "dynamic" });
const file = JSON.parse([...flowChunks(exact)].join(""));
const stepped = parseFlow(JSON.stringify({ ...file, arithmetic: "float", step: "1/16" }));

test.each([
  ["exact", exact],
  ["in steps", stepped],
  ["with totals alone", totalsOnly(stepped)],
])("%s, a dynamic equilibrium's drivers avoid a closure that has not begun", (_, flow) => {
  const { legs, travelTime } = routeTaken(flow, "s", "t", 3);
  expect([legs.map(({ edge }) => edge.id), travelTime.toNumber()]).toEqual([["st"], 6]);
  const trips = tripTimes(flow, { interval: 2, sink: "t" });
  for (const key of ["travelTime", "bestTime"]) {
    const errors = trips.map((trip, i) => Math.abs(trip[key] / (i === 0 ? 3 : 6) - 1));
    expect(Math.max(...errors)).toBeLessThan(0.01);
  }
});

test("the same totals as an IDE would send them into the closure", () => {
  const flow = totalsOnly(stepped, "instantaneous");
  expect(routeTaken(flow, "s", "t", 3).legs.map(({ edge }) => edge.id)).toEqual(["sv", "vt"]);
  expect(tripTimes(flow, { interval: 2, sink: "t" })[1].travelTime).toBeGreaterThan(7);
});

test("a traveller who is bound for any node arrives as early as possible, exactly", () => {
  const alone = new Flow(
    sketch("s v 1 2, v w 1 1, s w 1 6, w t 1 1", "", { changes: { vw: "4 10 0" } }),
    [],
    {
      equilibrium: "dynamic",
    },
  );
  const times = [1, 2, "16/3"].map((time) => `${routeTaken(alone, "s", "w", time).travelTime}`);
  expect(times).toEqual(["3", "6", "17/3"]);
});

test("sampled labels are the times to the earliest arrival", () => {
  const samples = new SampledLabels(stepped);
  const s = roads.nodes.findIndex(({ id }) => id === "s");
  const labels = samples.of("t");
  expect([1, 3, 6].map((time) => labels[samples.times.indexOf(time)][s])).toEqual([3, 6, 6]);
});
