import {
  Flow,
  flowChunks,
  flowOverview,
  networkChunks,
  parseFlow,
  StepFunction,
} from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sketch, stepsText } from "../../../test/networks.js";

const network = sketch("s v 2 1, v t 1 3/2, s t 1 4, v u 1 1/4", "s 0 2 3 t, s 0 1 1 u");
const networkFile = JSON.parse([...networkChunks(network)].join(""));
const file = (edges, more) => JSON.stringify({ step: "0.5", network: networkFile, edges, ...more });
const textOf = (flow) => [...flowChunks(flow)].join("");
const base64 = (...rates) =>
  btoa(String.fromCharCode(...new Uint8Array(Float64Array.from(rates).buffer)));

test("a stepped flow answers as the exact flow with the same rates does", () => {
  const rates = fc.array(fc.nat(4), { minLength: 1, maxLength: 8 });
  const until = fc.option(fc.constantFrom(0, 0.75, 2, 3.25, 30));
  const property = fc.property(fc.tuple(rates, rates, rates, rates), until, (lists, until) => {
    const pairs = lists.map((list) => [...list, 0].map((rate, i) => [i / 2, rate]));
    const edges = network.edges.map(({ id }, i) => ({
      id,
      inflow: pairs[i],
      sinks: [{ sink: "t", inflow: pairs[i] }],
    }));
    const flow = parseFlow(file(edges, { until }));
    const exact = new Flow(
      network,
      edges.map(({ id, inflow }) => [id, new StepFunction(inflow), "t"]),
      { until },
    );
    const near = (a, b) => expect(a.toNumber()).toBeCloseTo(b.toNumber(), 9);
    const end = exact.horizon;
    near(flow.horizon, end);
    near(flow.volume, exact.volume);
    for (const time of [0, 0.5, 1.3, 3, 6.5].filter((time) => end.ge(time))) {
      for (const edge of network.edges) {
        near(flow.queue(edge).at(time), exact.queue(edge).at(time));
        near(flow.pathTravelTime([edge], time), exact.pathTravelTime([edge], time));
      }
      near(flow.labelsAt(time, "t").get("s"), exact.labelsAt(time, "t").get("s"));
      expect(flow.activeEdgesAt(time, "t")).toEqual(exact.activeEdgesAt(time, "t"));
      if (time !== 1.3) near(flow.label("s", "t").at(time), exact.label("s", "t").at(time));
    }
    const peaks = (of) =>
      flowOverview(of).queues.map(({ edge, time, length }) => [edge.id, time, length].join());
    expect(peaks(flow)).toEqual(peaks(exact));

    // The volume on the edges is linear between the changes of the rates.
    const onEdges = (time) =>
      network.edges.reduce(
        (sum, edge) =>
          sum +
          exact
            .inflow(edge)
            .integral(0, time)
            .sub(exact.outflow(edge).integral(0, time))
            .toNumber(),
        0,
      );
    const bends = network.edges.flatMap((edge) => [
      ...exact.inflow(edge).steps,
      ...exact.outflow(edge).steps,
    ]);
    const times = [...bends.map(({ time }) => time.min(end)), end].sort((a, b) => a.compare(b));
    const area = times
      .slice(1)
      .reduce(
        (sum, time, i) =>
          sum + (time.sub(times[i]).toNumber() * (onEdges(time) + onEdges(times[i]))) / 2,
        0,
      );
    expect(flow.totalTravelTime.toNumber()).toBeCloseTo(area, 9);
  });
  fc.assert(property, { numRuns: 40 });
});

test("a stretch in which no edge takes flow is one phase", () => {
  const flow = parseFlow(
    file([
      {
        id: "st",
        inflow: [
          [1e9, 1],
          [1e9 + 1, 0],
        ],
      },
    ]),
  );
  expect(flow.phases.map(({ end }) => end.toNumber() - 1e9)).toEqual([0, 0.5, 1, 5]);
});

describe("the file", () => {
  test("of totals holds runs of doubles", () => {
    const runs = [
      [1, base64(0.1, 0.1, 3)],
      [9, base64(2)],
    ];
    const flow = parseFlow(file([{ id: "st", runs }], { gap: 1e-4, remainder: 1e-12 }));
    expect(dynamicsOf(flow).history(network.edge("st")).inflow).toEqual(
      Float64Array.of(0.1, 3, 0, 2, 0),
    );
    expect(() => flow.inflow("st", "t")).toThrow(/only each edge's total/);
    expect(JSON.parse(textOf(flow))).toMatchObject({
      version: 2,
      step: "0.5",
      gap: 1e-4,
      remainder: 1e-12,
      edges: [{ runs }],
    });
  });

  test("splits a long run, and keeps a step that is no decimal", () => {
    const text = textOf(
      parseFlow(
        file(
          [
            {
              id: "st",
              inflow: [
                [1 / 3, 2],
                [3000, 0],
              ],
            },
          ],
          { step: "1/3" },
        ),
      ),
    );
    expect(JSON.parse(text).edges[0].runs.map(([first]) => first)).toEqual([1, 4097, 8193]);
    expect(stepsText(parseFlow(text).inflow("st"))).toBe("1/3 2, 3000 0");
  });

  test("may have its keys in any order, and any in the network's meta", () => {
    const edges = [
      {
        id: "st",
        inflow: [
          ["0", "1/4"],
          [1, 0],
        ],
      },
    ];
    const meta = { step: 7, inflow: [[0, 1]], runs: [] };
    const keys = { step: 0.5, network: { ...networkFile, meta }, edges };
    const flow = parseFlow(JSON.stringify(keys));
    expect(flow.network.meta).toEqual(meta);
    expect(textOf(parseFlow(JSON.stringify({ edges, ...keys })))).toBe(textOf(flow));
  });

  const once = [
    [0, 1],
    [1, 0],
  ];
  const part = (sink, inflow = once) => ({ sink, inflow });
  test.each([
    [
      { inflow: [[0.3, 1]] },
      /^edges\[0\] \("st"\): inflow\[0\]: no step of length 0.5 begins at time 0.3/,
    ],
    [{ inflow: [[-1, 1]] }, /no step of length 0.5 begins at time -1/],
    [
      {
        inflow: [
          [1, 1],
          [1, 0],
        ],
      },
      /inflow\[1\]: times must increase/,
    ],
    [{ inflow: [[0, ""]] }, /inflow\[0\]: .*""/],
    [{ inflow: [[0, "1e999"]] }, /too large/],
    [{ inflow: [[0]] }, /must be a pair/],
    [{ inflow: [[0, 1]] }, /must end, or else have an until/],
    [
      {
        inflow: [
          [0, 1],
          [1e9, 0],
        ],
      },
      /2000000 steps/,
    ],
    [{}, /either inflow or runs/],
    [{ runs: [[0, "AAAA"]] }, /runs\[0\]: "AAAA" is not a row of doubles/],
    [{ runs: [[0, base64(Number.NaN)]] }, /the rate in step 0 is NaN/],
    [
      {
        runs: [
          [0, base64(1, 1)],
          [1, base64(1)],
        ],
      },
      /whole number from 2 on/,
    ],
    [
      { inflow: once, sinks: [part("t"), part("u")] },
      /at time 0 the inflow is 1, but .* add up to 2/,
    ],
    [{ inflow: once, sinks: [part("t"), part("t")] }, /sinks\[1\]: sink "t" is listed twice/],
    [{ inflow: once, sinks: [part("v")] }, /"v" is not a sink/],
  ])("with %j is refused", (entry, message) => {
    expect(() => parseFlow(file([{ id: "st", ...entry }]))).toThrow(message);
  });

  test("is refused if only some edges have their sinks, or if it claims to be exact", () => {
    const edges = [
      { id: "st", inflow: once, sinks: [part("t")] },
      { id: "sv", inflow: once },
    ];
    expect(() => parseFlow(file(edges))).toThrow(/"sv".* add up to 0/);
    expect(() => parseFlow(file([], { arithmetic: "exact" }))).toThrow(/must be "float"/);
  });
});

test("a file is refused if it has flow that no sink's part would show", () => {
  const pulse = (rate) => [
    [0, rate],
    [1, 0],
  ];
  const sinks = [
    { sink: "t", inflow: pulse(1) },
    { sink: "u", inflow: pulse(-1) },
  ];
  expect(() => parseFlow(file([{ id: "sv", inflow: [], sinks }]))).toThrow(
    `edges[0] ("sv"): at time 0 the inflow is 0, but some of its sinks' rates are not`,
  );
  const sinkless = { network: { ...networkFile, inflows: [] } };
  expect(() => parseFlow(file([{ id: "sv", inflow: pulse(1) }], sinkless))).toThrow(
    "it takes flow, but the network has no sink",
  );
  expect(parseFlow(file([{ id: "sv", inflow: [] }], sinkless)).phases).toEqual([]);
});
