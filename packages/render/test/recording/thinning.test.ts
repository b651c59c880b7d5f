import fc from "fast-check";
import { expect, test } from "vitest";
import { thinAmount, thinRate } from "../../src/recording/thinning.js";
import { amountAt, volumeBetween } from "../../src/recording/track.js";

const tracks = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(50)), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  })
  .map((pieces) => ({
    times: pieces.map((_, i) => pieces.slice(0, i + 1).reduce((sum, [length]) => sum + length, 0)),
    values: pieces.map(([, value]) => value),
  }));
const tolerances = fc.constantFrom(1e-4, 0.01, 0.2);

test("a thinned amount is within its tolerance", () => {
  fc.assert(
    fc.property(tracks, tolerances, (amount, tolerance) => {
      const thin = thinAmount(amount, tolerance);
      const errors = amount.times.map((time, i) =>
        Math.abs(amountAt(thin, time) - amount.values[i]),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(
        tolerance * Math.max(...amount.values) + 1e-9,
      );
    }),
  );
});

test("a thinned rate loses no volume, and passes it within its tolerance", () => {
  fc.assert(
    fc.property(tracks, tolerances, (rate, tolerance) => {
      const thin = thinRate(rate, tolerance);
      const error = (time) => Math.abs(volumeBetween(thin, 0, time) - volumeBetween(rate, 0, time));
      const end = rate.times.at(-1);
      expect(error(end + 5)).toBeLessThan(1e-9);
      expect(Math.max(...rate.times.map(error))).toBeLessThanOrEqual(
        tolerance * volumeBetween(rate, 0, end) + 1e-9,
      );
    }),
  );
});

test("jitter around a level becomes that level", () => {
  const times = Array.from({ length: 101 }, (_, i) => i);
  const values = times.map((i) => (i === 100 ? 0 : 9 + 2 * (i % 2)));
  expect(thinRate({ times, values }, 0.01)).toEqual({ times: [0, 100], values: [10, 0] });
});
