import { Rational } from "@ideflow/rational";

/** diagonal · z_i = constant + Σ terms[j] · z_j, where no term is negative. */
export interface Equation {
  readonly diagonal: Rational;
  constant: Rational;
  readonly terms: Map<number, Rational>;
}

export interface LinearSolution {
  readonly values: readonly Rational[];
  /** If so, `values` solve the system without its constants, are not negative, and are not all 0. */
  readonly isSingular: boolean;
}

/**
 * Solves a sparse system whose matrix is an M-matrix, and uses the equations up. Such a matrix needs
 * no exchange of rows, and a pivot is 0 only if it is singular. There is no fill-in as long as each
 * equation refers only to earlier ones.
 */
export function solveLinearSystem(equations: readonly Equation[]): LinearSolution {
  const values = equations.map(() => Rational.ZERO);
  const singular = equations.findIndex((_, i) => !eliminate(equations, i));
  const isSingular = singular >= 0;
  if (isSingular) values[singular] = Rational.ONE;
  for (let i = (isSingular ? singular : equations.length) - 1; i >= 0; i--) {
    const { constant, terms } = equations[i]!;
    let value = isSingular ? Rational.ZERO : constant;
    for (const [j, factor] of terms) value = value.add(factor.mul(values[j]!));
    values[i] = value;
  }
  return { values, isSingular };
}

/** Solves equation i for z_i, in terms of later unknowns. Says whether that is possible. */
function eliminate(equations: readonly Equation[], i: number): boolean {
  const equation = equations[i]!;
  const { terms } = equation;
  for (let j = firstKey(terms); j < i; j = firstKey(terms)) {
    const [factor, earlier] = [terms.get(j)!, equations[j]!];
    terms.delete(j);
    equation.constant = equation.constant.add(factor.mul(earlier.constant));
    for (const [k, value] of earlier.terms) addTerm(terms, k, factor.mul(value));
  }
  const pivot = equation.diagonal.sub(terms.get(i) ?? Rational.ZERO);
  if (pivot.sign === 0) return false;
  terms.delete(i);
  equation.constant = equation.constant.div(pivot);
  for (const [k, value] of terms) terms.set(k, value.div(pivot));
  return true;
}

export function addTerm(terms: Map<number, Rational>, unknown: number, factor: Rational): void {
  terms.set(unknown, factor.add(terms.get(unknown) ?? Rational.ZERO));
}

function firstKey(terms: ReadonlyMap<number, Rational>): number {
  let first = Infinity;
  for (const key of terms.keys()) first = Math.min(first, key);
  return first;
}
