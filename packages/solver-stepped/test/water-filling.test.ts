import fc from "fast-check";
import { expect, test } from "vitest";
import { WaterFilling } from "../src/instantaneous/water-filling.js";

function pour(options, supply) {
  const filling = new WaterFilling(options.length);
  for (const [edge, { floor, room, rise }] of options.entries())
    filling.add(edge, floor, room, rise);
  const rates = options.map(() => 0);
  for (let i = 0, reached = filling.pour(supply); i < reached; i++) {
    rates[filling.edges[i]] = filling.rates[i];
  }
  return rates;
}

const fillings = (scale) =>
  fc.array(fc.record({ floor: fc.nat(4), room: fc.constantFrom(0, 1, 2.5), rise: scale }), {
    minLength: 1,
    maxLength: 6,
  });

test("every edge that gets any ends at the lowest level", () => {
  const rise = fc.constantFrom(0.1, 1, 3);
  fc.assert(
    fc.property(fillings(rise), fc.integer({ min: 1, max: 60 }), (options, quarters) => {
      const rates = pour(options, quarters / 4);
      const levels = options.map(
        ({ floor, room, rise }, i) => floor + Math.max(0, rates[i] - room) * rise,
      );
      for (const [i, level] of levels.entries()) {
        if (rates[i] > 0) expect(level).toBeCloseTo(Math.min(...levels), 12);
      }
    }),
  );
});

test("the rates add up and none is negative, at any scale", () => {
  const scale = fc.integer({ min: -60, max: 60 }).map((exponent) => 1.7 * 10 ** exponent);
  fc.assert(
    fc.property(fillings(scale), scale, (options, supply) => {
      const rates = pour(options, supply);
      expect(Math.min(...rates)).toBeGreaterThanOrEqual(0);
      expect(rates.reduce((a, b) => a + b) / supply).toBeCloseTo(1, 14);
    }),
  );
});

test("very many edges are sorted too", () => {
  const options = Array.from({ length: 100 }, (_, i) => ({
    floor: (37 * i) % 100,
    room: 0,
    rise: 1,
  }));
  // A level of 10 takes 10 + 9 + … + 1.
  expect(pour(options, 55)).toEqual(options.map(({ floor }) => Math.max(0, 10 - floor)));
});
