import { readFileSync } from "node:fs";
import { figure10Formula, parseAssignment, parseDimacs } from "@ideflow/gadgets";
import { expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";

const example = readFileSync(new URL("../../../examples/figure-10.cnf", import.meta.url), "utf8");

test.each([
  example,
  `% a remark\n${example}`,
  "c one\r\np  cnf 4  3 \r\n 1 2\r\nc inside\r\n-3 0 1 -2 4 0\r\n-1\t3 +4 0 c last\r\n",
  "\uFEFFp cnf 4 3\r1 2 -3 0\r1 -2 4 0\r-1 3 4 0\r%\r0\r\r",
])("reads the same formula from %j", (text) => {
  expect(parseDimacs(text)).toEqual({ formula: figure10Formula, notices: [] });
});

test.each([
  ["p cnf 2 5\n1 2 0", "announces 5 clauses, but there are 1"],
  ["p cnf 1 1\n1 2 0", "variable 2 occurs"],
  ["1 2 0", 'no "p cnf" header'],
  ["p cnf 2 1\n1 2", "no closing 0"],
  ["p cnf 2 2\n1 2 0\n0", "clause 2 is empty"],
])("gives a notice on %j", (text, notice) => {
  expect(parseDimacs(text).notices).toEqual([expect.stringContaining(notice)]);
});

test.each([
  ["p cnf 2 1\n1 x2 0", 'line 2: "x2" is not a literal'],
  ["p cnf 2 1\n1.5 0", 'line 2: "1.5" is not a literal'],
  ["p cnf 2 1\n1 c2 0", 'line 2: "c2" is not a literal'],
  ["p wcnf 2 1\n", 'line 1: expected "p cnf'],
  ["p cnf 1 1\n1 0\np cnf 1 1", "line 3: the header must come once"],
  ["p cnf 1 2\n1 0\n%\n-1 0", "line 4"],
  ["p cnf 1 1\n99999999999 0", "limit of 10000000"],
  ["p cnf 2 4\n1 2 0\n1 -2\n-1 2 0\n-1 -2 0", "line 3: a closing 0 seems to be missing"],
  ["p cnf 2 2\n1 2\n-1 2", "line 2: a closing 0 seems to be missing"],
  ["p cnf 3 2\n1 -2 3 0\n-1 2 0\n0", "line 4: a 0 seems to be stray"],
  ["p cnf 3 2\n1 -2 3 0\n-1 0 2 0", "line 3: a 0 seems to be stray"],
  ["c nothing\n", "neither"],
])("refuses %j", (text, message) => {
  expect(() => parseDimacs(text)).toThrow(message);
});

test("reads an assignment as people and solvers write it", () => {
  for (const text of ["1 -2 3", "1, -2, 3", "s SATISFIABLE\nv 1 -2\nv 3 0\n", "SAT\n1 -2 3 0"]) {
    expect(parseAssignment(text)).toEqual([1, -2, 3]);
  }
});

test("a damaged file is read or refused, and nothing else", () => {
  fuzz(example, parseDimacs);
});
