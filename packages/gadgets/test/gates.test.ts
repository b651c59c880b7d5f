import { solve } from "@ideflow/core";
import { decode, reduce, witness } from "@ideflow/gadgets";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formulasOf, satisfy } from "./oracle.js";

const problem = "ever-terminate";
const small = formulasOf(2, { minLength: 1, maxLength: 3 }, { minLength: 2, maxLength: 3 });
const [satisfiable] = fc.sample(small.filter(satisfy), 1);
const [unsatisfiable] = fc.sample(
  small.filter((clauses) => !satisfy(clauses)),
  1,
);

test.each([
  // Neither the first nor the last literals of these clauses agree.
  [
    [
      [1, 2, 3],
      [-1, 2, -3],
    ],
    false,
  ],
  [satisfiable, true],
])("the witness of %j ends (single source: %s)", (clauses, singleSource) => {
  const network = reduce(clauses, { problem, singleSource });
  const flow = witness(network, satisfy(clauses));
  const { answer, assignment } = decode(flow);
  expect(verify(flow).violation).toBeNull();
  expect([flow.network, answer, flow.until]).toEqual([network, true, null]);
  expect(satisfy([...clauses, ...assignment.map((literal) => [literal])])).not.toBeNull();
  expect(network.sources.size === 1).toBe(singleSource);
});

test("an unsatisfiable formula's flow circles for ever, which answers no", () => {
  const network = reduce(unsatisfiable, { problem });
  const { flow, status, longTerm } = solve(network, { solver: thinFlowSolver });
  expect([status, `${longTerm.period}`, `${longTerm.volume}`]).toEqual(["periodic", "5", "540"]);
  expect(decode(flow)).toMatchObject({ question: { problem }, answer: false, assignment: null });
  const early = solve(network, { solver: thinFlowSolver, until: 10 }).flow;
  expect(() => decode(early)).toThrow("neither ended nor been shown to repeat");
});
