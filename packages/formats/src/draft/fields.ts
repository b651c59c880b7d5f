// The values that all formats have.
import { InputError, nonNegative, quote, within } from "@ideflow/network";
import { MAX_EDGES } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

const INFINITE = /^\+?(inf|infinity|∞)$/i;
/** The end of a period that has none. */
export const FOREVER = /^(|forever|\+?(inf|infinity|∞))$/i;
export const YES = /^(1(\.0)?|t|true|y|yes|wahr|vrai)$/i;
export const NO = /^(0(\.0)?|f|false|n|no|falsch|faux)$/i;

export function present(name: string, text: string | undefined): string {
  if (text === undefined || text === "") throw new InputError(`the ${name} is missing`);
  return text;
}

/** A number from a file that must not be negative. */
export function amount(name: string, text: string | undefined): Rational {
  const written = present(name, text);
  if (!INFINITE.test(written)) return nonNegative(`the ${name}`, written);
  throw new InputError(`the ${name} is ${quote(written)}, but must be finite`);
}

export type Unbounded = Rational | "inf";

export function amountOrInfinite(name: string, text: string | undefined): Unbounded {
  return INFINITE.test(text?.trim() ?? "") ? "inf" : amount(name, text);
}

export function scaled(value: Unbounded, factor: Rational): Unbounded {
  return value === "inf" || factor === Rational.ONE ? value : value.mul(factor);
}

export function coordinate(name: string, text: string | undefined): number {
  if (text === undefined || text === "") throw new InputError(`${name} is missing`);
  return within(name, () => Rational.from(text).toNumber());
}

/** Refuses a text in which a link begins too often, before any is parsed at far greater cost. */
export function limitLinks(text: string, link: RegExp): void {
  if (text.length <= MAX_EDGES) return;
  const pattern = new RegExp(link, "gm");
  for (let count = 1; pattern.test(text); count++) {
    if (count > MAX_EDGES)
      throw new InputError(`there are more edges than the limit of ${MAX_EDGES}`);
  }
}
