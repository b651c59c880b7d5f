import { findCycle, Network, Rational, solve } from "@ideflow/core";
import { decode, figure10Formula, reduce, witness } from "@ideflow/gadgets";
import { flowChunks, parseFlow } from "@ideflow/network";
import { verify } from "@ideflow/verify";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formulasOf, satisfy } from "./oracle.js";

/** Solves with each clause's flow shared out by the given weights. */
function solveWith(network, weightsOf) {
  const tieBreak = ({ node, edges, amount }) => {
    const weights = weightsOf(Number(node.slice(1)) - 1);
    return edges.map((_, i) => amount.mul(weights[i]).div(weights[0] + weights[1] + weights[2]));
  };
  return solve(network, { tieBreak }).flow;
}

function expectYes(flow, clauses) {
  const { answer, assignment } = decode(flow);
  expect(verify(flow).violation).toBeNull();
  expect(answer).toBe(true);
  expect(
    clauses.filter((clause) => !clause.some((literal) => assignment.includes(literal))),
  ).toEqual([]);
}

const weights = fc.array(
  fc.tuple(fc.nat(5), fc.nat(5), fc.nat(5)).filter(([a, b, c]) => a + b + c > 0),
  { minLength: 7, maxLength: 7 },
);
const variants = ["avoid-edge", "use-edge", "terminate", "phases"].flatMap((problem) =>
  [false, true].map((singleSource) => ({ problem, singleSource })),
);

describe.each(variants)("$problem, single source: $singleSource", (options) => {
  test("a satisfiable formula's witness answers yes; an unsatisfiable one's random splits answer no", () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(
        formulasOf(4, { minLength: 1, maxLength: 5 }, { maxLength: 16 }),
        weights,
        (clauses, shares) => {
          const network = reduce(clauses, options);
          const assignment = satisfy(clauses);
          outcomes.add(assignment !== null);
          expect(findCycle(network, network.edges)).toBeUndefined();
          if (options.singleSource) expect(network.inflows).toHaveLength(1);
          if (assignment) expectYes(witness(network, assignment), clauses);
          const flow = solveWith(network, (clause) => shares[clause % shares.length]);
          if (!assignment) expect(decode(flow)).toMatchObject({ answer: false, assignment: null });
          else if (decode(flow).answer) expectYes(flow, clauses);
        },
      ),
      { numRuns: 30 },
    );
    expect(outcomes.size).toBe(2);
  });

  test("a small unsatisfiable formula answers no under every choice of one literal a clause", () => {
    const unsatisfiable = formulasOf(
      2,
      { minLength: 1, maxLength: 2 },
      { minLength: 3, maxLength: 4 },
    ).filter((clauses) => !satisfy(clauses));
    for (const clauses of [
      [
        [1, 2],
        [1, -2],
        [-1, 2],
        [-1, -2],
      ],
      ...fc.sample(unsatisfiable, 2),
    ]) {
      const network = reduce(clauses, options);
      for (let choice = 0; choice < 3 ** clauses.length; choice++) {
        const pick = (clause) =>
          [0, 1, 2].map((i) => Number(i === Math.floor(choice / 3 ** clause) % 3));
        expect(decode(solveWith(network, pick)).answer).toBe(false);
      }
    }
  });

  test.each([1, -1])("fifty clauses may all be made true by the literal %i", (literal) => {
    const clauses = Array.from({ length: 50 }, (_, i) => [literal, 2 + (i % 5), -7 - (i % 3)]);
    expectYes(witness(reduce(clauses, options), [literal]), clauses);
    expect(decode(solve(reduce([...clauses, [literal], [-literal]], options)).flow).answer).toBe(
      false,
    );
  });

  test("the witness with the most phases still answers yes", () => {
    const clauses = Array.from({ length: 12 }, (_, i) => Array(i + 1).fill([i + 1])).flat();
    expectYes(witness(reduce(clauses, options), clauses.flat()), clauses);
  });

  test("no queue forms on an infinite edge", () => {
    const network = reduce(figure10Formula, options);
    const finite = /^(x\d-y\d|z\d-z\d′|N\.\w+|S-.*|Z-t|m\d-.*)$/;
    const isNarrow = ({ id }) =>
      finite.test(id) || (id === "s2-v" && options.problem !== "avoid-edge");
    for (const tieBreak of ["first", "last", "proportional"]) {
      const { flow } = solve(network, { tieBreak });
      expect(
        network.edges.filter((edge) => !isNarrow(edge) && flow.queue(edge).breakpoints.length > 1),
      ).toEqual([]);
    }
  });
});

test("with the indicator's times as printed, an unsatisfiable formula would answer yes", () => {
  const network = reduce([[1], [-1]], { problem: "use-edge" });
  const earlier = (inflow) =>
    inflow.node.startsWith("s")
      ? { ...inflow, start: inflow.start.sub(2), end: inflow.end.sub(2) }
      : inflow;
  const printed = new Network({ ...network, inflows: network.inflows.map(earlier) });
  const usesEdge = (candidate) => solve(candidate).flow.inflow("s1-s2").steps.length > 0;
  expect([usesEdge(printed), usesEdge(network)]).toEqual([true, false]);
});

test("an empty clause is unsatisfiable", () => {
  const network = reduce([[1], []], { problem: "avoid-edge" });
  expect(decode(solve(network).flow).answer).toBe(false);
  expect(() => witness(network, [1])).toThrow("clause 2 (empty)");
});

test("a flow file alone is enough to decode", () => {
  const flow = parseFlow(
    flowChunks(witness(reduce(figure10Formula, { problem: "terminate" }), [1, 3])),
  );
  expect(decode(flow)).toMatchObject({
    question: { problem: "terminate", time: "49" },
    assignment: [1, -2, 3, -4],
  });
});

test("what is wrong with an assignment, a formula or a flow is named", () => {
  const network = reduce(figure10Formula, { problem: "use-edge" });
  expect(() => witness(network, [1, 2, -3, -4])).toThrow("leaves clause 3 (-1 3 4) false");
  expect(() => witness(network, [1, -1])).toThrow("both 1 and -1");
  expect(() => witness(network, [1, 3, 9])).toThrow("the variables are 1 to 4");
  expect(() => reduce([[1, 0]], { problem: "phases" })).toThrow("clause 1 has 0");
  expect(() => decode(solve(network, { until: Rational.ONE }).flow)).toThrow("not complete");
  expect(() => decode(solve(new Network({ ...network, meta: {} })).flow)).toThrow(
    "no reduction network",
  );
});
