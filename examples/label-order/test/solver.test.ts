import { checkSolver } from "@ideflow/conformance";
import { expect, test } from "vitest";
import labelOrder from "../src/solver.js";

test("conforms", () => {
  expect(checkSolver(labelOrder).failure).toBeNull();
});
