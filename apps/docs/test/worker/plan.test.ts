import { expect, test } from "vitest";
import { chooseAlgorithm } from "../../../cli/src/solving/choice.js";
import { algorithmFor } from "../../src/worker/plan.js";

test("the automatic choice is the command line's", () => {
  for (let sinks = 1; sinks <= 20; sinks++) {
    for (const arithmetic of [undefined, "exact", "float"]) {
      for (const steps of [{}, { step: "1" }, { gap: "0.01" }]) {
        const settings = { arithmetic, ...steps };
        expect(algorithmFor(sinks, settings)).toBe(chooseAlgorithm(sinks, settings).algorithm);
      }
    }
  }
});
