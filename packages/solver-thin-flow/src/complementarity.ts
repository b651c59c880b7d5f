import { Rational } from "@ideflow/rational";
import { type Affine, addMultiple } from "./affine.js";

/** A computation that can be long. It yields between its steps, so that it can be given up. */
export type Work<Result = void> = Generator<void, Result>;

/** The condition that goes with variable z_k: w_k ≥ 0, z_k ≥ 0, and one of the two is 0. */
export interface Condition {
  /** w_k, in terms of the variables. */
  readonly slack: Affine;
  /** Its entry in the covering vector, 1 or 0. One that is not covered has to hold at z = 0. */
  readonly isCovered: boolean;
}

/**
 * Solves a linear complementarity problem by Lemke's algorithm, exactly and on sparse rows.
 *
 * An artificial variable is added to the covered slacks, large enough for z = 0 to be a solution.
 * The pivots follow that solution until the artificial variable is 0. The lexicographic rule keeps
 * them from cycling; of variables that are equally ready to rise, it takes the last.
 *
 * @returns z, or `undefined` if the pivots end on a ray.
 */
export function* solveComplementarity(
  conditions: readonly Condition[],
): Work<Rational[] | undefined> {
  const dictionary = new Dictionary(conditions);
  const { artificial } = dictionary;
  if (conditions.every(({ slack }) => slack.constant.sign >= 0)) return dictionary.values();
  let leaving = dictionary.exchange(artificial, 1);
  while (leaving !== undefined && leaving !== artificial) {
    yield;
    leaving = dictionary.exchange(dictionary.complement(leaving), -1);
  }
  return leaving === undefined ? undefined : dictionary.values();
}

/** A basic variable, as a constant plus multiples of the variables that are not basic. */
interface Row {
  basic: number;
  constant: Rational;
  terms: Map<number, Rational>;
}

/** With n conditions, z_k has the number k, w_k has n + k, and the artificial variable has 2n. */
class Dictionary {
  readonly artificial: number;
  private readonly rows: readonly Row[];

  constructor(conditions: readonly Condition[]) {
    this.artificial = 2 * conditions.length;
    this.rows = conditions.map(({ slack, isCovered }, k) => {
      const terms = new Map(slack.terms);
      if (isCovered) terms.set(this.artificial, Rational.ONE);
      return { basic: conditions.length + k, constant: slack.constant, terms };
    });
  }

  complement(variable: number): number {
    return (variable + this.rows.length) % this.artificial;
  }

  values(): Rational[] {
    const values = this.rows.map(() => Rational.ZERO);
    for (const { basic, constant } of this.rows) {
      if (basic < values.length) values[basic] = constant;
    }
    return values;
  }

  /**
   * Makes a variable basic, in place of the one that is returned. It rises until the first of the
   * rows that fall with it reaches 0 (`sign` −1), or the last of those that rise with it (1).
   */
  exchange(entering: number, sign: number): number | undefined {
    const affected = this.rows.filter(({ terms }) => terms.has(entering));
    const candidates = affected.filter(({ terms }) => terms.get(entering)!.sign === sign);
    if (candidates.length === 0) return undefined;
    const pivot = this.tightest(candidates, entering);
    const leaving = pivot.basic;
    solveFor(pivot, entering);
    for (const row of affected) {
      if (row === pivot) continue;
      const factor = row.terms.get(entering)!;
      row.terms.delete(entering);
      row.constant = row.constant.add(pivot.constant.mul(factor));
      addMultiple(row.terms, pivot.terms, factor);
    }
    return leaving;
  }

  /** The ratio test, as if εᵏ⁺¹ had been added to each w_k, which leaves no two rows tied. */
  private tightest(candidates: readonly Row[], entering: number): Row {
    const least = (rows: readonly Row[], measure: (row: Row) => Rational): readonly Row[] => {
      const ratios = rows.map((row) => measure(row).div(row.terms.get(entering)!.abs()));
      const lowest = ratios.reduce((a, b) => a.min(b));
      return rows.filter((_, i) => ratios[i]!.equals(lowest));
    };
    let tied = least(candidates, ({ constant }) => constant);
    const finishing = tied.find(({ basic }) => basic === this.artificial);
    if (finishing) return finishing;
    for (let slack = this.rows.length; tied.length > 1; slack++) {
      if (!tied.some(({ basic, terms }) => basic === slack || terms.has(slack))) continue;
      tied = least(tied, ({ basic, terms }) =>
        basic === slack ? Rational.ONE : (terms.get(slack)?.neg() ?? Rational.ZERO),
      );
    }
    return tied[0]!;
  }
}

function solveFor(row: Row, variable: number): void {
  const { basic, constant, terms } = row;
  const inverse = Rational.ONE.div(terms.get(variable)!);
  terms.delete(variable);
  row.basic = variable;
  row.constant = constant.mul(inverse).neg();
  row.terms = new Map([[basic, inverse]]);
  addMultiple(row.terms, terms, inverse.neg());
}
