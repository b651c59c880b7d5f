import { solve } from "@ideflow/core";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { expect, test } from "vitest";
import { sketch } from "../../../../test/networks.js";
import { pack, unpack } from "../../src/recording/packing.js";
import { record } from "../../src/recording/recording.js";
import { RecordedRoutes } from "../../src/recording/routes.js";

const network = sketch("s v 4 2 sv, v t 1 1 vt, s t 4 6 slow", "s 0 10 2", {
  changes: { vt: "4 10 0" },
});

test.each([
  ["instantaneous", undefined],
  ["dynamic", dynamicSolver],
])(
  "a rounded %s flow with a closure has the labels and active edges of the exact one",
  (kind, solver) => {
    const { flow } = solve(network, { solver });
    const routes = new RecordedRoutes(unpack(pack(record(flow))), kind);
    for (let time = 0.25; time < 14; time += 1) {
      expect(routes.labelAt("s", "t", time)).toBeCloseTo(flow.label("s").at(time).toNumber(), 2);
      expect(routes.activeEdgesAt("t", time).map(({ id }) => id)).toEqual(
        flow.activeEdgesAt(time).map(({ id }) => id),
      );
    }
  },
);
