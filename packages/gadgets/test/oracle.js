import fc from "fast-check";
import Logic from "logic-solver";

/** The oracle: a satisfying assignment from MiniSat, or null. One instance serves all formulas. */
const oracle = new Logic.Solver();
let formulas = 0;
export function satisfy(clauses) {
  const name = `f${formulas++}v`;
  const term = (literal) => (literal < 0 ? "-" : "") + name + Math.abs(literal);
  const solution = oracle.solveAssuming(
    Logic.and(clauses.map((clause) => Logic.or(clause.map(term)))),
  );
  const variables = [...new Set(clauses.flat().map(Math.abs))];
  return (
    solution &&
    variables.map((variable) =>
      solution.getTrueVars().includes(term(variable)) ? variable : -variable,
    )
  );
}

export const formulasOf = (variables, lengths, count) => {
  const literal = fc
    .tuple(fc.integer({ min: 1, max: variables }), fc.constantFrom(1, -1))
    .map(([variable, sign]) => variable * sign);
  return fc.array(fc.array(literal, { ...lengths, size: "max" }), { ...count, size: "max" });
};
