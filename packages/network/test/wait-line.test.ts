import { Flow, flowOverview, StepFunction } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sketch } from "../../../test/networks.js";

test("peaks, ends and totals are exact where doubles cannot tell the waits apart", () => {
  const step = fc.tuple(fc.constantFrom(1, 2, "1/3"), fc.nat(2), fc.integer({ min: -1, max: 1 }));
  const units = fc.constantFrom("1", "1e-400", "1e400");
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 12 }), units, (lengths, unit) => {
      // The queue of an edge of capacity 1, step by step.
      let [time, queue, area] = [Rational.ZERO, Rational.ZERO, Rational.ZERO];
      let peak = { time, length: queue };
      const steps = lengths.map(([length, rate, nudge]) => {
        const [start, before] = [time, queue];
        const duration = Rational.from("1e-30").mul(nudge).add(length).mul(unit);
        time = time.add(duration);
        queue = queue.add(duration.mul(rate - 1)).max(0);
        area = area.add(
          before
            .add(queue)
            .div(2)
            .mul(rate === 0 ? duration.min(before) : duration),
        );
        if (queue.gt(peak.length)) peak = { time, length: queue };
        return { node: "s", start, end: time, rate };
      });
      const demand = steps.map(({ start, end, rate }) => `s ${start} ${end} ${rate}`).join(", ");
      const inflow = new StepFunction([
        ...steps.map(({ start, rate }) => [start, rate]),
        [time, 0],
      ]);
      const flow = new Flow(sketch("s t 1 1", demand), [["st", inflow]]);

      expect(flowOverview(flow).queues).toMatchObject(peak.length.sign > 0 ? [peak] : []);
      const waited = area.add(queue.mul(queue).div(2));
      expect(flow.totalTravelTime).toEqual(waited.add(inflow.integral(0, time)));
      if (queue.sign > 0) expect(flow.terminationTime).toEqual(time.add(queue).add(1));
    }),
    { numRuns: 200 },
  );
});
