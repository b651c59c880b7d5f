// Theorem 4.9 and Remark 4.10: from a formula to a network and a question about its IDE.
import {
  type InflowSpec,
  InputError,
  type JsonObject,
  Network,
  type NetworkSpec,
} from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { Construction, type Point } from "../construction.js";
import {
  addClause,
  addIndicator,
  addVariable,
  CLAUSE_VOLUME,
  type VariableExits,
  type VariableGadget,
} from "../gadgets.js";
import { addGates } from "../gates.js";
import { nonTerminating } from "../non-terminating.js";
import { oscillator } from "../oscillator.js";
import {
  attachFeeder,
  FEEDER_PHASES,
  type Feeder,
  planFeeder,
  singleSource as withSingleSource,
} from "../single-source.js";
import { type Clause, type Formula, toFormula, toThreeLiterals } from "./formula.js";

/** Is there an IDE that... */
export type Question =
  /** (i) does not use, or (ii) uses, this edge? */
  | { readonly problem: "avoid-edge" | "use-edge"; readonly edge: string }
  /** (iii) terminates before this time? */
  | { readonly problem: "terminate"; readonly time: string }
  /** (iv) has at most this many phases? */
  | { readonly problem: "phases"; readonly phases: number }
  /** terminates at all? This is Remark 4.10, whose network has two sinks. */
  | { readonly problem: "ever-terminate" };

export interface ReductionOptions {
  readonly problem: Question["problem"];
  /** Apply Lemma 4.8, and move the time or the phase count with it. */
  readonly singleSource?: boolean | undefined;
}

const SINK = "t";

export function clauseName(index: number): string {
  return `C${index + 1}`;
}

/**
 * A network whose question, `meta.question`, has the answer yes just when the formula is
 * satisfiable. It also carries the formula, as `meta.formula`. It is acyclic, except for the
 * problem `"ever-terminate"`.
 *
 * @example
 * const network = reduce([[1, 2, -3], [-1, 3]], { problem: "terminate" });
 * decode(witness(network, [1, 3])).answer; // true
 */
export function reduce(input: Formula | readonly Clause[], options: ReductionOptions): Network {
  const { problem, singleSource = false } = options;
  const formula = toFormula(input);
  const clauses = toThreeLiterals(formula);
  const { question, inner } = pose(problem, clauses, singleSource);
  const meta = { question, formula: { ...formula } };
  const spec = assemble(clauses, inner, meta);
  if (!singleSource) return new Network(spec);
  if (problem === "ever-terminate") return withSingleSource(new Network(spec));
  return attachFeeder(spec, feederFor(spec.inflows));
}

/** A clause is 6 from the sink, and s₁ is nearer than the time at which its inflow ends. */
function feederFor(inflows: readonly InflowSpec[]): Feeder {
  const end = inflows.find(({ node }) => node === "s1")?.end ?? 0;
  const farthest = Rational.from(end).max(6);
  return planFeeder(inflows, () => farthest);
}

/** The question, and the network N inside the indicator that makes every other IDE answer no. */
function pose(
  problem: Question["problem"],
  clauses: readonly Clause[],
  singleSource: boolean,
): { question: Question; inner?: Network } {
  switch (problem) {
    case "avoid-edge":
      return { question: { problem, edge: "s2-v" } };
    case "use-edge":
      return { question: { problem, edge: "s1-s2" }, inner: bottleneck(Rational.ONE) };
    case "terminate": {
      // A witness has drained its variables by 12m + 6, and its indicator by 12.
      let time = Rational.from(CLAUSE_VOLUME * clauses.length + 13);
      if (singleSource) {
        // The feeder depends only on the inflows, so variables are not needed to plan it.
        const { inflows } = assemble(
          clauses.map(() => []),
          bottleneck(time),
          {},
        );
        const { shift, drained } = feederFor(inflows);
        time = time.add(shift).max(drained.add(1)).ceil();
      }
      return { question: { problem, time: time.toString() }, inner: bottleneck(time) };
    }
    case "phases": {
      // A witness's rates change at 13 fixed times, and at 5 more for each number r of clauses that
      // choose the same literal. Those numbers add up to at most m, so at most √(2m) of them
      // differ.
      const loads = Math.ceil(Math.sqrt(2 * clauses.length));
      const phases = 13 + 5 * loads + (singleSource ? FEEDER_PHASES : 0);
      // The oscillator's source switches edges at least twice in every 4 units of time.
      return { question: { problem, phases }, inner: oscillator(2 * phases + 4) };
    }
    case "ever-terminate":
      return { question: { problem }, inner: nonTerminating() };
    default:
      throw new InputError(
        `the problem must be avoid-edge, use-edge, terminate, phases or ever-terminate, not "${problem}"`,
      );
  }
}

/** One unit of flow that needs `time` to pass. */
function bottleneck(time: Rational): Network {
  return new Network({
    sink: "t",
    nodes: [
      { id: "s", x: 0, y: 0 },
      { id: "t", x: 1, y: 0 },
    ],
    edges: [{ id: "st", from: "s", to: "t", capacity: Rational.ONE.div(time), transitTime: 1 }],
    inflows: [{ node: "s", start: 0, end: 1, rate: 1 }],
  });
}

/**
 * Figures 8 and 10: the clauses in a row, the variables below, and the diversion to their right.
 */
function assemble(
  clauses: readonly Clause[],
  inner: Network | undefined,
  meta: JsonObject,
): NetworkSpec {
  const construction = new Construction();
  const variables = [...new Set(clauses.flat().map(Math.abs))].sort((a, b) => a - b);
  const width = 3.5 * Math.max(clauses.length, variables.length, 1);
  const gap = Math.max(2.5, width / 8);
  const column = (index: number, count: number): number => ((index + 0.5) * width) / count - 1;
  construction.addNode(SINK, { x: 0.75 * width, y: -4 - gap });

  const corner = { x: width + 1, y: 2 };
  const exits = addExits(construction, inner, corner);
  const gadgets = new Map(
    variables.map((variable, i) => [
      variable,
      addVariable(construction, String(variable), { x: column(i, variables.length), y: 0 }, exits),
    ]),
  );
  clauses.forEach((clause, i) => {
    const { literals } = addClause(construction, clauseName(i), {
      x: column(i, clauses.length),
      y: gap + 1.5,
    });
    clause.forEach((literal, j) => {
      const { positive, negative } = gadgets.get(Math.abs(literal)) as VariableGadget;
      construction.connect(literals[j] as string, literal > 0 ? positive : negative, "infinite", 1);
    });
  });
  return construction.toSpec(SINK, meta);
}

function addExits(
  construction: Construction,
  inner: Network | undefined,
  at: Point,
): VariableExits {
  if (!inner) return addDiversion(construction, at);
  if (inner.sinks.length > 1) return addGates(construction, inner, at, SINK);
  return addIndicator(construction, inner, at, { sink: SINK });
}

/** What stands in the indicator's place for problem (i). */
function addDiversion(construction: Construction, { x, y }: Point): VariableExits {
  const [diversion, v] = [
    construction.addNode("s2", { x, y: y - 4.3 }),
    construction.addNode("v", { x, y: y - 6 }),
  ];
  construction.connect(diversion, v, "infinite", 1);
  construction.connect(v, SINK, "infinite", 2);
  return { sink: SINK, diversion, diversionDistance: 3 };
}
