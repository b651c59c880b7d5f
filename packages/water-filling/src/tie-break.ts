import { Rational, type RationalLike } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";

/** A choice that the equilibrium leaves open: equally good edges, none of which has a queue. */
export interface Tie<Edge> {
  readonly node: string;
  /** At least two, in the network's order. */
  readonly edges: readonly Edge[];
  /** The rate to share out. It is positive and less than the edges' total capacity. */
  readonly amount: Rational;
}

/**
 * How to share out a {@link Tie}: in edge order, each up to its capacity (`"first"`, the paper's
 * rule); the same in reverse (`"last"`); by capacity (`"proportional"`); or by a function that
 * returns one rate for each edge. The rates must lie between 0 and the capacities and add up to the
 * amount. Solvers ask at different moments, so the answer should depend on the tie alone.
 */
export type TieBreak<Edge> =
  "first" | "last" | "proportional" | ((tie: Tie<Edge>) => readonly RationalLike[]);

/** A tie-break rule is unknown, or gave an answer that is not allowed. */
export class TieBreakError extends Error {
  override readonly name = "TieBreakError";
}

export function checkTieBreak(rule: TieBreak<never>): void {
  if (typeof rule === "function" || ["first", "last", "proportional"].includes(rule)) return;
  throw new TieBreakError(
    `unknown tie-break "${rule}"; use first, last, proportional or a function`,
  );
}

export function shareOut<N, Edge>(
  math: Arithmetic<N>,
  rule: TieBreak<Edge>,
  node: string,
  tied: readonly { readonly edge: Edge; readonly capacity: N }[],
  amount: N,
): N[] {
  const capacities = tied.map(({ capacity }) => capacity);
  if (rule === "first") return fillInOrder(math, capacities, amount);
  if (rule === "last") return fillInOrder(math, capacities.reverse(), amount).reverse();
  if (rule === "proportional") {
    const share = math.div(
      amount,
      capacities.reduce((a, b) => math.add(a, b)),
    );
    return capacities.map((capacity) => math.mul(capacity, share));
  }
  const answer = rule({
    node,
    edges: tied.map(({ edge }) => edge),
    amount: math.toRational(amount),
  });
  return checkAnswer(math, answer, node, capacities, amount);
}

function fillInOrder<N>(math: Arithmetic<N>, capacities: readonly N[], amount: N): N[] {
  let given = math.zero;
  return capacities.map((capacity) => {
    if (math.compare(given, amount) >= 0) return math.zero;
    const before = given;
    given = math.add(given, capacity);
    return math.compare(given, amount) <= 0 ? capacity : math.sub(amount, before);
  });
}

function checkAnswer<N>(
  math: Arithmetic<N>,
  answer: readonly RationalLike[],
  node: string,
  capacities: readonly N[],
  amount: N,
): N[] {
  const refuse = (cause: string): TieBreakError =>
    new TieBreakError(`the tie-break rule at node ${JSON.stringify(node)} ${cause}`);
  const read = (value: RationalLike): Rational => {
    try {
      return Rational.from(value);
    } catch (error) {
      throw refuse(`gave a bad rate: ${(error as Error).message}`);
    }
  };
  const show = (value: N): string => math.toRational(value).toDisplay();
  if (!Array.isArray(answer) || answer.length !== capacities.length) {
    throw refuse(`must return a list of ${capacities.length} rates, one for each tied edge`);
  }
  const rates = capacities.map((capacity, i) => {
    const rate = math.from(read(answer[i]));
    if (math.sign(rate) >= 0 && math.compare(rate, capacity) <= 0) return rate;
    throw refuse(`gave tied edge ${i + 1} the rate ${show(rate)}, outside 0 to ${show(capacity)}`);
  });
  const total = rates.reduce((a, b) => math.add(a, b));
  if (math.compare(total, amount) === 0) return rates;
  throw refuse(`shared out ${show(total)} instead of ${show(amount)}`);
}
