// The two directions of the proof of Theorem 4.9 and Remark 4.10.
import { longTermOf, solve, type Tie } from "@ideflow/core";
import { type Edge, Flow, InputError, Network, nonNegative, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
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
  if (network.sinks.length > 1) {
    const chosen = Array.from(choices, ([clause, choice]) => network.outgoing(clause)[choice]);
    return solvePreferring(network, new Set(chosen));
  }
  // Elsewhere a witness meets no tie. If it did, any one of the infinite edges could take it all.
  const tieBreak = ({ node, edges, amount }: Tie): Rational[] =>
    edges.map((_, i) => (i === (choices.get(node) ?? 0) ? amount : Rational.ZERO));
  return solve(network, { tieBreak }).flow;
}

/** With several sinks no function can break the ties, so the preferred edges are put first. */
function solvePreferring(network: Network, preferred: ReadonlySet<Edge | undefined>): Flow {
  const edges = network.edges.toSorted(
    (a, b) => Number(preferred.has(b)) - Number(preferred.has(a)),
  );
  const { flow } = solve(new Network({ ...network, edges }), { solver: thinFlowSolver });
  const inflows = edges.flatMap(({ id }) =>
    network.sinks.map((sink) => [id, flow.inflow(id, sink), sink] as const),
  );
  return new Flow(network, inflows, { until: flow.until });
}

/**
 * Reads off a flow's answer to its network's question. A literal is true if a volume of at least 4
 * passes its node. Precondition: the flow is an IDE, which `@ideflow/verify` can tell.
 *
 * A partial flow gives an answer only to `"ever-terminate"`: no, if its state has recurred.
 *
 * @throws InputError if the flow gives no answer, or is not on a reduction network.
 */
export function decode(flow: Flow): Decoded {
  const { formula, question } = readReduction(flow.network);
  const end = decidedBy(flow, question);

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

/** The time up to which a flow is known, if that is enough to answer the question. */
function decidedBy(flow: Flow, { problem }: Question): Rational {
  if (flow.terminationTime) return flow.terminationTime;
  if (problem !== "ever-terminate")
    throw new InputError("the flow is not complete, so it gives no answer; solve to the end");
  if (flow.until && longTermOf(flow)?.kind === "periodic") return flow.until;
  throw new InputError(
    "the flow has neither ended nor been shown to repeat, so it gives no answer; " +
      "solve exactly and without a limit",
  );
}

function answerOf(flow: Flow, question: Question, end: Rational): boolean {
  switch (question.problem) {
    case "avoid-edge":
      return flow.inflow(question.edge).steps.length === 0;
    case "use-edge":
      return flow.inflow(question.edge).steps.length > 0;
    case "terminate":
      return end.lt(nonNegative("meta.question.time", question.time));
    case "phases":
      return nonNegative("meta.question.phases", question.phases).ge(flow.phases.length);
    case "ever-terminate":
      return flow.until === null;
    default:
      throw new InputError(
        `meta.question: ${JSON.stringify(question)} is not one of the five problems`,
      );
  }
}
