import { tripTimes } from "@ideflow/analysis";
import { Network, solve } from "@ideflow/core";
import { csvChunks } from "@ideflow/formats";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

// Short bursts of demand, after each of which the network empties. So a burst's trips take what
// they would take if it were the only one.
const { edges } = sketch("s a 10 1, a t 4 2, s t 5 4, a u 5 2");
const RATES = [
  [2, 5],
  [7, 7],
  [7, 1],
  [3, 1],
  [4, 7],
];
const burst = (i, start) =>
  ["t", "u"].map((sink, k) => ({ node: "s", sink, start, end: start + 4, rate: RATES[i % 5][k] }));
const flowOf = (inflows, nodes = []) =>
  solve(new Network({ nodes, edges, inflows }), { solver: thinFlowSolver }).flow;
const bursts = (count) => Array.from({ length: count }, (_, i) => burst(i, 10 * i)).flat();
const alone = RATES.map((_, i) => tripTimes(flowOf(burst(i, 0)), { interval: 10 }));

function errorOf({ sink, start, travelTime, bestTime }) {
  const right = alone[(start / 10) % 5].find((trip) => trip.sink === sink);
  return Math.max(
    Math.abs(travelTime / right.travelTime - 1),
    Math.abs(bestTime / right.bestTime - 1),
  );
}

test("every row of a demand with many periods is within 1%", () => {
  const trips = tripTimes(flowOf(bursts(700)), { interval: 10 });
  expect(trips).toHaveLength(1400);
  expect(trips.filter((trip) => !(errorOf(trip) < 0.01) || trip.estimatedError)).toEqual([]);
});

test("where the grid cannot be fine enough, the table marks the rows", () => {
  // The unused nodes leave room for only about 120 cells.
  const nodes = Array.from({ length: 100_000 }, (_, id) => ({ id }));
  const notices = [];
  const options = {
    table: "trips",
    interval: 10,
    sink: "t",
    onNotice: (text) => notices.push(text),
  };
  const [heading, ...rows] = Array.from(csvChunks(flowOf(bursts(40), nodes), options), (line) =>
    line.trim().split(","),
  );
  expect(heading.at(-1)).toBe("estimated_error");
  const wrong = rows.filter(
    ([, sink, start, , , , travelTime, bestTime]) =>
      errorOf({ sink, start, travelTime, bestTime }) > 0.01,
  );
  expect(wrong.length).toBeGreaterThan(0);
  expect(wrong.filter((row) => row.at(-1) === "")).toEqual([]);
  expect(notices).toEqual([expect.stringContaining("of the 40 rows may be more than 1% off")]);
});
