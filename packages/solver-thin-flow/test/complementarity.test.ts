import { Rational } from "@ideflow/rational";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Affine } from "../src/affine.js";
import { solveComplementarity } from "../src/complementarity.js";

/** Solves w = q + Mz, and checks the answer on the matrix itself. */
function solved(q, matrix, isCovered = () => true) {
  const conditions = matrix.map((row, k) => ({
    slack: row.reduce(
      (sum, entry, j) => sum.plus(Affine.variable(j).times(Rational.from(entry))),
      new Affine(Rational.from(q[k])),
    ),
    isCovered: isCovered(k),
  }));
  const pivots = solveComplementarity(conditions);
  let step = pivots.next();
  while (!step.done) step = pivots.next();
  const z = step.value;
  for (const [k, row] of z ? matrix.entries() : []) {
    const w = row.reduce((sum, entry, j) => sum.add(z[j].mul(entry)), Rational.from(q[k]));
    expect(w.min(z[k]).sign).toBe(0);
  }
  return z?.join(" ");
}

test.each([
  ["nothing", [], [], ""],
  [
    "a problem that z = 0 solves",
    [0, 2],
    [
      [1, -1],
      [-1, 1],
    ],
    "0 0",
  ],
  [
    "two equations",
    [-5, -6],
    [
      [2, 1],
      [1, 2],
    ],
    "4/3 7/3",
  ],
  [
    "one equation and one slack",
    [-4, -1],
    [
      [2, 1],
      [1, 2],
    ],
    "2 0",
  ],
  [
    "a tie, in favour of the last",
    [-1, -1],
    [
      [1, 1],
      [1, 1],
    ],
    "0 1",
  ],
  [
    "a problem on which careless pivots cycle",
    [-1, -1, -1],
    [
      [1, 2, 0],
      [0, 1, 2],
      [2, 0, 1],
    ],
    "1/3 1/3 1/3",
  ],
])("solves %s", (_, q, matrix, z) => {
  expect(solved(q, matrix)).toBe(z);
});

test("says when it ends on a ray", () => {
  expect(
    solved(
      [-1, -1],
      [
        [1, -1],
        [-1, 1],
      ],
    ),
  ).toBeUndefined();
});

test("solves degenerate problems with a positive definite matrix, however they are covered", () => {
  const entry = fc.integer({ min: -1, max: 1 });
  const problems = fc.integer({ min: 1, max: 7 }).chain((size) => {
    const list = (item) => fc.array(item, { minLength: size, maxLength: size });
    return fc.tuple(list(entry), list(list(entry)), list(fc.boolean()));
  });
  fc.assert(
    fc.property(problems, ([q, a, covered]) => {
      // AAᵀ + I is positive definite, and stays so with the skew part A − Aᵀ.
      const dot = (i, j) => a[i].reduce((sum, value, k) => sum + value * a[j][k], 0);
      const matrix = a.map((row, i) =>
        row.map((value, j) => dot(i, j) + Number(i === j) + value - a[j][i]),
      );
      const z = solved(q, matrix);
      expect(z).toBeDefined();
      expect(solved(q, matrix, (k) => q[k] < 0 || covered[k])).toBe(z);
    }),
    { numRuns: 300 },
  );
});
