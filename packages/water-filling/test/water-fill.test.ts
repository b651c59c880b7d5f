import { Rational } from "@ideflow/rational";
import { waterFill } from "@ideflow/water-filling";
import fc from "fast-check";
import { expect, test } from "vitest";

const free = (edge, capacity, headSlope = 0) => ({ edge, capacity, headSlope, hasQueue: false });
const tied = [free("a", 1), free("b", 2), free("c", 3)];
const split = (inflow, outlets, tieBreak) =>
  waterFill({ node: "v", inflow, outlets, tieBreak }).rates.join(" ");

test("the rates meet condition (9) and add up to the inflow", () => {
  const outlet = fc.record({
    edge: fc.constant("e"),
    capacity: fc.integer({ min: 1, max: 4 }),
    hasQueue: fc.boolean(),
    headSlope: fc.integer({ min: -2, max: 2 }),
  });
  const rule = fc.constantFrom("first", "last", "proportional");
  fc.assert(
    fc.property(
      fc.nat(15),
      fc.array(outlet, { minLength: 1, maxLength: 6 }),
      rule,
      (inflow, outlets, tieBreak) => {
        const { level, rates } = waterFill({ node: "v", inflow, outlets, tieBreak });
        const slopes = outlets.map(({ capacity, hasQueue, headSlope }, i) => {
          const growth = rates[i].sub(capacity).div(capacity);
          return (hasQueue ? growth : growth.max(0)).add(headSlope);
        });
        expect(`${rates.reduce((sum, rate) => sum.add(rate))}`).toBe(`${inflow}`);
        expect(`${slopes.reduce((least, slope) => least.min(slope))}`).toBe(`${level}`);
        rates.forEach((rate, i) => {
          expect(rate.sign === 0 || (rate.sign > 0 && slopes[i].equals(level))).toBe(true);
        });
      },
    ),
    { numRuns: 1000 },
  );
});

test("each rule shares out a tie in its own way", () => {
  expect(split(2, tied)).toBe("1 1 0");
  expect(split(4, tied, "last")).toBe("0 1 3");
  expect(split(2, tied, "proportional")).toBe("1/3 2/3 1");
});

test("a function gets the tie that is left over, and only a real one", () => {
  const seen = [];
  const rule = ({ node, edges, amount }) => {
    seen.push(`${node} ${edges} ${amount}`);
    return [0, amount, Rational.ZERO];
  };
  expect(split(3, [...tied, { ...free("q", 2), hasQueue: true }], rule)).toBe("0 1 0 2");
  expect([0, 6, 12].map((inflow) => split(inflow, tied, rule))).toEqual([
    "0 0 0",
    "1 2 3",
    "2 4 6",
  ]);
  expect(seen).toEqual(["v a,b,c 1"]);
});

test.each([
  [() => [2], "a list of 3 rates"],
  [() => undefined, "a list of 3 rates"],
  [() => [2, 0, 0], "tied edge 1 the rate 2, outside 0 to 1"],
  [() => [-1, 1, 2], "the rate -1"],
  [() => [1, 0, 0], 'at node "v" shared out 1 instead of 2'],
  [() => [1, "x", 0], "is not a number"],
  ["widest", 'unknown tie-break "widest"'],
])("wrong answer %# is refused", (rule, message) => {
  expect(() => split(2, tied, rule)).toThrow(message);
});
