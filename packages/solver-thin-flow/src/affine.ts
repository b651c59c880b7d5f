import { Rational } from "@ideflow/rational";

const NO_TERMS: ReadonlyMap<number, Rational> = new Map();

/** An immutable constant plus multiples of numbered variables. No multiple is 0. */
export class Affine {
  constructor(
    readonly constant: Rational,
    readonly terms: ReadonlyMap<number, Rational> = NO_TERMS,
  ) {}

  static variable(number: number): Affine {
    return new Affine(Rational.ZERO, new Map([[number, Rational.ONE]]));
  }

  plus(other: Affine): Affine {
    const constant = this.constant.add(other.constant);
    if (other.terms.size === 0) return new Affine(constant, this.terms);
    if (this.terms.size === 0) return new Affine(constant, other.terms);
    const terms = new Map(this.terms);
    addMultiple(terms, other.terms, Rational.ONE);
    return new Affine(constant, terms);
  }

  minus(other: Affine): Affine {
    return this.plus(other.times(Rational.ONE.neg()));
  }

  times(factor: Rational): Affine {
    const terms = new Map<number, Rational>();
    addMultiple(terms, this.terms, factor);
    return new Affine(this.constant.mul(factor), terms);
  }

  at(values: readonly Rational[]): Rational {
    let sum = this.constant;
    for (const [variable, factor] of this.terms) sum = sum.add(factor.mul(values[variable]!));
    return sum;
  }
}

/** Adds `factor` times some terms to others, in place, and drops those that cancel. */
export function addMultiple(
  target: Map<number, Rational>,
  terms: ReadonlyMap<number, Rational>,
  factor: Rational,
): void {
  for (const [variable, own] of terms) {
    const added = factor === Rational.ONE ? own : own.mul(factor);
    const sum = target.get(variable)?.add(added) ?? added;
    if (sum.sign === 0) target.delete(variable);
    else target.set(variable, sum);
  }
}
