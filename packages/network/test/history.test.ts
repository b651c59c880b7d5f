import { Network } from "@ideflow/network";
import { QueueHistory } from "@ideflow/network/internal";
import fc from "fast-check";
import { expect, test } from "vitest";

const whole = (...values) => fc.array(fc.constantFrom(...values), { minLength: 8, maxLength: 8 });
const sumBefore = (rates, rest, time) =>
  rates.reduce((sum, rate, k) => sum + rate * Math.max(0, Math.min(1, time - k)), 0) +
  rest * Math.max(0, time - rates.length);

test("under capacity changes, an edge agrees with its cumulative counts", () => {
  fc.assert(
    fc.property(whole(0, 0, 1, 2, 3, 5), whole(0, 0, 1, 2, 2, 4), (inflow, capacities) => {
      const changes = capacities.map((capacity, k) => ({ start: k, end: k + 1, capacity }));
      const { edges } = new Network({
        edges: [{ from: "s", to: "t", capacity: 2, transitTime: 1, changes }],
        inflows: [],
      });
      const history = new QueueHistory(edges[0], {
        times: [0, 1, 2, 3, 4, 5, 6, 7, 8],
        inflow: [...inflow, 0],
      });
      const entered = (time) => sumBefore(inflow, 0, time);
      const offered = (time) => sumBefore(capacities, 2, time);
      // Newell's formula: what has been served is the least over all times without a queue.
      const served = (time) =>
        Math.min(
          ...[0, 1, 2, 3, 4, 5, 6, 7, 8, time]
            .filter((from) => from <= time)
            .map((from) => entered(from) + offered(time) - offered(from)),
        );
      const { times, inflow: rates } = history.outflow();
      for (let time = 0; time < 16; time += 1 / 4) {
        const queue = entered(time) - served(time);
        expect(history.queueAt(time)).toBeCloseTo(queue, 9);
        // All volumes are multiples of 1/4 and no capacity is above 4, so waits are 16ths.
        let wait = 0;
        while (offered(time + wait + 1 / 16) - offered(time) <= queue) wait += 1 / 16;
        expect(history.waitAt(time)).toBeCloseTo(wait, 9);
        const left = times.reduce(
          (sum, from, k) =>
            sum + rates[k] * Math.max(0, Math.min(time + 1, times[k + 1] ?? Infinity) - from),
          0,
        );
        expect(left).toBeCloseTo(served(time), 9);
      }
    }),
    { numRuns: 150 },
  );
});
