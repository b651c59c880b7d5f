import { InputError } from "@ideflow/network";

/** Variable n is the literal n, and its negation is −n. */
export type Clause = readonly number[];

/** A formula in conjunctive normal form, with clauses of any length. */
export interface Formula {
  /** The variables are 1 up to this, whether or not they occur. */
  readonly variables: number;
  readonly clauses: readonly Clause[];
}

export const MAX_VARIABLES = 10_000_000;

/** (x₁ ∨ x₂ ∨ ¬x₃) ∧ (x₁ ∨ ¬x₂ ∨ x₄) ∧ (¬x₁ ∨ x₃ ∨ x₄), the formula of Figure 10. */
export const figure10Formula: Formula = {
  variables: 4,
  clauses: [
    [1, 2, -3],
    [1, -2, 4],
    [-1, 3, 4],
  ],
};

export function isLiteral(literal: number): boolean {
  return Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= MAX_VARIABLES;
}

export function toFormula(input: Formula | readonly Clause[]): Formula {
  const { clauses, variables: declared } =
    "clauses" in input ? input : { clauses: input, variables: 0 };
  let variables = isLiteral(declared) ? Math.abs(declared) : 0;
  clauses.forEach((clause, i) => {
    if (!Array.isArray(clause)) throw new InputError(`clause ${i + 1} is not a list of literals`);
    for (const literal of clause) {
      if (!isLiteral(literal)) {
        throw new InputError(
          `clause ${i + 1} has ${JSON.stringify(literal)}, but a literal is a whole number other than 0, ` +
            `of size at most ${MAX_VARIABLES}`,
        );
      }
      variables = Math.max(variables, Math.abs(literal));
    }
  });
  return { variables, clauses };
}

/**
 * Clauses of exactly three literals that can be satisfied just when the formula can. A short clause
 * repeats a literal, and a long one is chained up through new variables: (a ∨ b ∨ c ∨ d) becomes
 * (a ∨ b ∨ h) ∧ (¬h ∨ c ∨ d). An empty one becomes h ∧ ¬h.
 *
 * If `truth` holds the true literals of an assignment, those of the new variables are added to it.
 */
export function toThreeLiterals({ variables, clauses }: Formula, truth?: Set<number>): Clause[] {
  let helper = variables;
  const result: Clause[] = [];
  const add = ([a, b = a, c = b]: Clause): number => result.push([a, b, c] as Clause);
  for (const clause of clauses) {
    const literals = [...new Set(clause)];
    if (literals.length === 0) {
      add([++helper]);
      add([-helper]);
      continue;
    }
    let [carried, next] = [literals[0] as number, 1];
    for (; literals.length - next > 2; next++) {
      const literal = literals[next] as number;
      add([carried, literal, ++helper]);
      truth?.add(truth.has(carried) || truth.has(literal) ? -helper : helper);
      carried = -helper;
    }
    add([carried, ...literals.slice(next)]);
  }
  return result;
}

/** The number, from 1, of the first clause without a true literal, and that clause as text. */
export function findFalseClause(
  { clauses }: Formula,
  truth: ReadonlySet<number>,
): string | undefined {
  const index = clauses.findIndex((clause) => !clause.some((literal) => truth.has(literal)));
  const clause = clauses[index];
  return (
    clause &&
    `clause ${index + 1} (${clause.slice(0, 20).join(" ") || "empty"}${clause.length > 20 ? " …" : ""})`
  );
}
