// The two directions of the proof of Theorem 4.9.
import { solve, type Tie } from "@ideflow/core";
import { type Flow, InputError, type Network } from "@ideflow/network";
import { nonNegative, within } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { CLAUSE_VOLUME, variableEntries } from "../gadgets.js";
import { type Formula, findFalseClause, isLiteral, toFormula, toThreeLiterals } from "./formula.js";
import { clauseName, type Question } from "./reduction.js";

export interface Decoded {
  readonly question: Question;
  /** Whether this flow is of the kind that the question asks for. */
  readonly answer: boolean;
  /** On yes, one literal for each variable, which together satisfy the formula; else `null`. */
  readonly assignment: readonly number[] | null;
  /** The variables that the flow sets both ways. */
  readonly conflicts: readonly number[];
}

function readReduction({ meta }: Network): { formula: Formula; question: Question } {
  const { formula, question } = meta as { formula?: Formula; question?: Question };
  if (!Array.isArray(formula?.clauses) || typeof question?.problem !== "string") {
    throw new InputError(
      "this is no reduction network: its meta has no formula and question; generate one from a formula",
    );
  }
  return { formula: within("meta.formula", () => toFormula(formula)), question };
}

/**
 * The IDE in which each clause sends all its flow to a true literal. It answers yes.
 *
 * @param assignment The true literals. Variables that no clause needs may be left out.
 * @throws InputError naming a clause that the assignment leaves false.
 */
export function witness(network: Network, assignment: readonly number[]): Flow {
  const { formula } = readReduction(network);
  const truth = new Set(assignment);
  for (const literal of truth) {
    if (!isLiteral(literal) || Math.abs(literal) > formula.variables) {
      throw new InputError(
        `the assignment has ${literal}, but the variables are 1 to ${formula.variables}`,
      );
    }
    if (truth.has(-literal))
      throw new InputError(`the assignment has both ${literal} and ${-literal}`);
  }
  const falseClause = findFalseClause(formula, truth);
  if (falseClause) throw new InputError(`the assignment leaves ${falseClause} false`);

  const choices = new Map(
    toThreeLiterals(formula, truth).map((clause, i) => [
      clauseName(i),
      clause.findIndex((literal) => truth.has(literal)),
    ]),
  );
  // Elsewhere a witness meets no tie. If it did, any one of the infinite edges could take it all.
  const tieBreak = ({ node, edges, amount }: Tie): Rational[] =>
    edges.map((_, i) => (i === (choices.get(node) ?? 0) ? amount : Rational.ZERO));
  return solve(network, { tieBreak }).flow;
}

/**
 * Reads off a flow's answer to its network's question. A literal is true if a volume of at least 4
 * passes its node. Precondition: the flow is an IDE, which `@ideflow/verify` can tell.
 *
 * @throws InputError if the flow is partial or not on a reduction network.
 */
export function decode(flow: Flow): Decoded {
  const { formula, question } = readReduction(flow.network);
  const end = flow.terminationTime;
  if (!end)
    throw new InputError("the flow is not complete, so it gives no answer; solve to the end");

  const threshold = Rational.from(CLAUSE_VOLUME / 3).sub(flow.arithmetic === "float" ? 1e-6 : 0);
  const isSet = (node: string): boolean =>
    flow.network
      .incoming(node)
      .reduce((volume, edge) => volume.add(flow.inflow(edge).integral(0, end)), Rational.ZERO)
      .ge(threshold);
  const truth = new Set<number>();
  const conflicts: number[] = [];
  for (const variable of new Set(toThreeLiterals(formula).flat().map(Math.abs))) {
    const { positive, negative } = variableEntries(String(variable));
    if (isSet(positive)) truth.add(variable);
    if (truth.has(variable) && isSet(negative)) conflicts.push(variable);
  }
  conflicts.sort((a, b) => a - b);

  if (!answerOf(flow, question, end))
    return { question, answer: false, assignment: null, conflicts };
  const assignment = Array.from({ length: formula.variables }, (_, i) =>
    truth.has(i + 1) ? i + 1 : -i - 1,
  );
  const falseClause = findFalseClause(formula, new Set(assignment));
  if (!falseClause) return { question, answer: true, assignment, conflicts };
  throw new InputError(
    `the flow answers yes but leaves ${falseClause} false, so it is no IDE of this reduction`,
  );
}

function answerOf(flow: Flow, question: Question, terminationTime: Rational): boolean {
  switch (question.problem) {
    case "avoid-edge":
      return flow.inflow(question.edge).steps.length === 0;
    case "use-edge":
      return flow.inflow(question.edge).steps.length > 0;
    case "terminate":
      return terminationTime.lt(nonNegative("meta.question.time", question.time));
    case "phases":
      return nonNegative("meta.question.phases", question.phases).ge(flow.phases.length);
    default:
      throw new InputError(
        `meta.question: ${JSON.stringify(question)} is not one of the four problems`,
      );
  }
}
