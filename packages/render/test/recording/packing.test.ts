import { solve } from "@ideflow/core";
import { steppedSolver } from "@ideflow/solver-stepped";
import fc from "fast-check";
import { expect, test } from "vitest";
import { smallNetworks } from "../../../../test/networks.js";
import { pack, unpack } from "../../src/recording/packing.js";
import { record, volumesAt } from "../../src/recording/recording.js";
import { RecordedRoutes } from "../../src/recording/routes.js";
import { amountAt, rateAt } from "../../src/recording/track.js";
import { fork, forkFlow } from "../examples.js";

const throughJson = (flow) =>
  unpack(JSON.parse(JSON.stringify(pack(record(flow), flow.step?.toNumber()))));

test("a packed flow has the exact flow's values and active edges, to four digits", () => {
  fc.assert(
    fc.property(smallNetworks(), fc.nat(996), (network, share) => {
      const { flow } = solve(network);
      const recording = throughJson(flow);
      // No phase starts at such a time, so rounding cannot carry it across a jump.
      const moment = flow.horizon.mul(`${2 * share + 1}/1999`);
      const time = moment.toNumber();
      for (const [index, { inflow, served, queue }] of recording.loads) {
        const edge = network.edges[index];
        const expectNear = (value, exact, { values }) =>
          expect(Math.abs(value - exact.toNumber())).toBeLessThanOrEqual(
            6e-4 * Math.max(0, ...values),
          );
        expectNear(rateAt(inflow, time), flow.inflow(edge).at(moment), inflow);
        expectNear(
          rateAt(served, time),
          flow.outflow(edge).at(moment.add(edge.transitTime)),
          served,
        );
        expectNear(amountAt(queue, time), flow.queue(edge).at(moment), queue);
      }
      const ids = (edges) => edges.map(({ id }) => id);
      expect(ids(new RecordedRoutes(recording, "instantaneous").activeEdgesAt("0", time))).toEqual(
        expect.arrayContaining(ids(flow.activeEdgesAt(moment))),
      );
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["an exact flow", forkFlow],
  ["a stepped flow", solve(fork, { solver: steppedSolver({ step: "0.1", bySink: true }) }).flow],
])("the sinks' parts and the volumes of %s are kept", (_, flow) => {
  const recording = throughJson(flow);
  const parts = recording.loads.get(0).parts.map(({ sink, served }) => [sink, rateAt(served, 6)]);
  expect(parts).toEqual([
    [0, 1.5],
    [1, 0.5],
  ]);
  // By time 3, 12 have entered and 2 have arrived; the queue grows at the rate 2.
  const { moving, queued } = volumesAt(recording, 3);
  expect([moving, queued].map((volume) => volume.toFixed(3))).toEqual(["4.000", "6.000"]);
});
