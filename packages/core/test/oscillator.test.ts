import { Rational, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { flowSummary } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import { expect, test } from "vitest";

const { flow } = solve(oscillator(410));
const half = (k) => Rational.ONE.div(2n ** BigInt(k));
const ks = Array.from({ length: 100 }, (_, i) => i + 1);

/** The time; the rates into vt and wx; their queues, each with its slope; the rates into sv and sw. */
function table1(k) {
  const [e, less] = [half(k), (n, x) => Rational.from(n).sub(x)];
  return [
    [e.add(4 * k - 1), 0, 2, less(2, e), -1, less(1, e), 1, 2, 0],
    [e.add(4 * k), 2, 0, less(1, e), 1, less(2, e), -1, 2, 0],
    [e.add(4 * k + 1), 2, 0, less(2, e), 1, less(1, e), -1, 0, 2],
    [Rational.from(4 * k + 2), 2, 0, less(3, e.mul(2)), 1, 0, 0, 0, 2],
    [e.add(4 * k + 2), 0, 2, less(3, e), -1, 0, 1, 0, 2],
  ];
}

test("Table 1 holds for k = 1 to 100, with 3 − 2^(1−k) on vt at time 4k + 2", () => {
  const queues = [flow.queue("vt"), flow.queue("wx")];
  for (const [time, ...expected] of ks.flatMap(table1)) {
    const rates = (...edges) => edges.map((edge) => flow.inflow(edge).at(time));
    const actual = [
      ...rates("vt", "wx"),
      ...queues.flatMap((queue) => [queue.at(time), queue.slopeAt(time)]),
      ...rates("sv", "sw"),
    ];
    expect(actual.join(" ")).toBe(expected.join(" "));
  }
});

test("the table's printed 2 − 2^−k at time 4k + 2 is not the queue on vt", () => {
  for (const k of ks)
    expect(
      flow
        .queue("vt")
        .at(4 * k + 2)
        .add(half(k))
        .equals(2),
    ).toBe(false);
});

test("there are phases of length 2^−k, as Remark 4.7 says", () => {
  const lengths = new Set(flow.phases.map(({ start, end }) => `${end.sub(start)}`));
  const { steps } = flow.outflow("wx");
  for (const k of ks) {
    const pause = steps.findIndex(({ time }) => time.equals(4 * k + 3));
    expect(`${steps[pause].value} ${steps[pause + 1].time.sub(4 * k + 3)}`).toBe(`0 ${half(k)}`);
    expect(lengths).toContain(`${half(k)}`);
  }
});

test("the flow verifies, and has the known figures for U = 20", () => {
  expect(verify(flow).violation).toBeNull();
  expect(flowSummary(solve(oscillator(20)).flow)).toEqual({
    terminationTime: "24",
    phases: 43,
    volume: "40",
    totalTravelTime: "19147/128",
  });
});
