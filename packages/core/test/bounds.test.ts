import { paperBounds, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { expect, test } from "vitest";

test("the paper's bounds for the oscillator", () => {
  const { labelSlope, log10AcyclicPhases, log10GeneralPhases } = paperBounds(
    solve(oscillator(20)).flow,
  );
  const base = Math.log10(2 * 3 ** 17);
  expect(`${labelSlope}`).toBe("7");
  expect(log10AcyclicPhases.toNumber()).toBeCloseTo(Math.log10(2) + 5 * 24 * base, 6);
  expect(log10GeneralPhases.toNumber()).toBeCloseTo(Math.log10(2) + 2 * 7 * 5 * 5 * 24 * base, 6);
});
