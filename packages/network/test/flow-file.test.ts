import { flowChunks, networkChunks, parseFlow, parseNetwork } from "@ideflow/network";
import { expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";

const textOf = (chunks) => [...chunks].join("");
const network = sketch("s v 1 1, v t 9 1, v u 9 2", "s 0 2 2 t, s 1 2 2 u", { zones: ["u"] });
const file = textOf(flowChunks(flowOn(network, { "sv t": "0 2, 2 0", "sv u": "1 2, 2 0" })));

test("a file is of version 2 only if version 1 cannot hold it", () => {
  const versionOf = (...parts) => JSON.parse(textOf(networkChunks(sketch(...parts)))).version;
  expect(versionOf("s t 1 1, s u 1 1", "s 0 1 1 u")).toBe(1);
  expect(versionOf("s t 1 1, s u 1 1", "s 0 1 1 u, s 0 1 1")).toBe(2);
  expect(versionOf("s t 1 1", "s 0 1 1", { zones: ["s"] })).toBe(2);
});

test("a flow opens if its network is nested as deep as it may be", () => {
  const meta = `${'{"a":'.repeat(99)}1${"}".repeat(99)}`;
  const deep = parseNetwork(`{ "sink": "t", "edges": [], "inflows": [], "meta": ${meta} }`);
  expect(parseFlow(textOf(flowChunks(flowOn(deep, {})))).network.meta).toEqual(deep.meta);
});

test("an edge has its total and each sink's part", () => {
  expect(JSON.parse(file).edges).toEqual([
    {
      id: "sv",
      inflow: [
        ["0", "2"],
        ["1", "4"],
        ["2", "0"],
      ],
      sinks: [
        {
          sink: "t",
          inflow: [
            ["0", "2"],
            ["2", "0"],
          ],
        },
        {
          sink: "u",
          inflow: [
            ["1", "2"],
            ["2", "0"],
          ],
        },
      ],
    },
  ]);
  expect(textOf(flowChunks(parseFlow(file)))).toBe(file);
  expect(parseNetwork(textOf(networkChunks(network))).nodes).toEqual(network.nodes);
});

test.each([
  [(edge) => edge.sinks.pop(), "at time 1 the inflow is 4, but those of its sinks add up to 2"],
  [(edge) => delete edge.sinks, "must say for which sink"],
  [(edge) => Object.assign(edge.sinks[1], { sink: "t" }), 'listed twice for sink "t"'],
  [(edge) => Object.assign(edge.sinks[1], { sink: "v" }), '"v" is not a sink'],
])("refuses an edge after %s", (damage, message) => {
  const content = JSON.parse(file);
  damage(content.edges[0]);
  expect(() => parseFlow(JSON.stringify(content))).toThrow(message);
});
