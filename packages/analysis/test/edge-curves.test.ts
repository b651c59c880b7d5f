import { EdgeCurves, rateAt, stoppedAt } from "@ideflow/analysis/internal";
import { Flow, Network, StepFunction } from "@ideflow/network";
import fc from "fast-check";
import { expect, test } from "vitest";

const network = new Network({
  edges: [
    { id: "e", from: "s", to: "a", capacity: 3, transitTime: 2 },
    { from: "a", to: "b", capacity: 1, transitTime: 1 },
  ],
  inflows: ["a", "b"].map((sink) => ({ node: "s", sink, start: 0, end: 1, rate: 1 })),
});
const rates = fc.array(fc.constantFrom(0, 0, 1, 2, 3, 5), { minLength: 6, maxLength: 6 });

test("an edge in doubles is the edge in rationals", () => {
  fc.assert(
    fc.property(rates, rates, fc.nat(15), (a, b, whole) => {
      const steps = (values) =>
        new StepFunction([...values, 0].map((value, time) => [time, value]));
      const flow = new Flow(network, [
        ["e", steps(a), "a"],
        ["e", steps(b), "b"],
      ]);
      const curves = new EdgeCurves(flow, network.edge("e"));
      const part = { times: [0, 1, 2, 3, 4, 5, 6], inflow: [...a, 0] };
      const time = whole + 0.37;
      const close = (value, exact) => expect(value).toBeCloseTo(exact.toNumber(), 9);
      close(curves.queueAt(time), flow.queue("e").at(time));
      close(rateAt(curves.outflow(), time), flow.outflow("e").at(time));
      close(rateAt(curves.outflow(part), time), flow.outflow("e", "a").at(time));
      // The time spent so far grows at the rate of the volume that is there.
      const growth =
        (curves.timeBefore(time + 1e-4, "edge", part) -
          curves.timeBefore(time - 1e-4, "edge", part)) /
        2e-4;
      const there = flow
        .inflow("e", "a")
        .integral(0, time)
        .sub(flow.outflow("e", "a").integral(0, time));
      expect(growth).toBeCloseTo(there.toNumber(), 6);
    }),
  );
});

test("rates can be stopped at, between and after their changes", () => {
  const given = { times: [1, 2, 3], inflow: [4, 5, 0] };
  expect([1, 2, 2.5, 9].map((end) => stoppedAt(given, end))).toEqual([
    { times: [], inflow: [] },
    { times: [1, 2], inflow: [4, 0] },
    { times: [1, 2, 2.5], inflow: [4, 5, 0] },
    given,
  ]);
});
