import fc from "fast-check";
import { expect, test } from "vitest";
import { createBucketQueue } from "../src/instantaneous/bucket-queue.js";

test("nodes come out once and by falling label, also those that are added on the way", () => {
  const label = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.constantFrom(1e-9, 1e12));
  const nodes = fc.array(fc.tuple(label, fc.boolean()), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(nodes, (list) => {
      const labels = Float64Array.from(list, ([value]) => value);
      const { add, pop } = createBucketQueue(labels);
      const highest = Math.max(...labels);
      for (let round = 0; round < 2; round++) {
        for (const [node, [value, isEarly]] of list.entries())
          if (isEarly || value === highest) add(node);
        const order = [];
        for (let node = pop(); node >= 0; node = pop()) {
          order.push(labels[node]);
          for (const [lower, value] of labels.entries()) if (value < labels[node]) add(lower);
        }
        expect(order).toEqual([...labels.toSorted().reverse()]);
      }
    }),
  );
});

test("so do very many that are added behind a single one", () => {
  const labels = Float64Array.from({ length: 500 }, (_, node) => 1000 - ((37 * node) % 500) / 1e3);
  const { add, pop } = createBucketQueue(labels);
  add(0);
  const order = [labels[pop()]];
  for (let node = 1; node < labels.length; node++) add(node);
  for (let node = pop(); node >= 0; node = pop()) order.push(labels[node]);
  expect(order).toEqual([...labels.toSorted().reverse()]);
});
