import { solve } from "@ideflow/core";
import { flowChunks, networkChunks, parseFlow, parseNetwork } from "@ideflow/network";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fuzz } from "../../../test/fuzz.js";
import { flowOn, inflowsOf, sketch, smallNetworks } from "../../../test/networks.js";
import { parseJson } from "../src/json/parse.js";

const join = (chunks) => [...chunks].join("");
const file = (edge, rest = "") =>
  `{ "sink": "t", "inflows": []${rest},\n "edges": [{ "from": "s", "to": "t", ${edge} }] }`;
const plain = '"capacity": 1, "transitTime": 1';

describe("the parser", () => {
  test("agrees with JSON.parse, however the text is cut up", () => {
    fc.assert(
      fc.property(
        fc.jsonValue({ stringUnit: "binary" }),
        fc.integer({ min: 1, max: 9 }),
        (value, size) => {
          const text = JSON.stringify(value, null, 1);
          const pieces = text.match(new RegExp(`[^]{1,${size}}`, "g"));
          expect(JSON.stringify(parseJson(pieces))).toBe(JSON.stringify(JSON.parse(text)));
        },
      ),
    );
  });

  test.each([
    ['{\r\n"a": 1,\r\n}', 'line 3, column 1: remove the comma before this "}"'],
    ['{"a": 1 "b": 2}', 'line 1, column 9: expected "," or "}"'],
    ['{"a": 1, "a": 2}', 'the key "a" appears twice'],
    ['{"a": 7/3}', "a fraction needs quotes"],
    ['{"a": [1, 2', "is it cut short?"],
    ['{"a": NaN}', '"NaN" is not a JSON value'],
    ['{"a": "C:\\x"}', "bad escape"],
    ["[".repeat(100_000), "limit of 100"],
    [" ".repeat(10_000_001), "limit of 10000000"],
  ])("explains error %#", (text, message) => {
    expect(() => parseJson(text)).toThrow(message);
  });
});

describe("a network file", () => {
  test("means its decimals exactly", () => {
    const network = parseNetwork(
      `\uFEFF${file('"id": 1.50, "capacity": 0.10000000000000000001, "transitTime": "2.5e-3"')}`,
    );
    const [{ id, capacity, transitTime }] = network.edges;
    expect(`${id} ${capacity} ${transitTime}`).toBe(
      "1.50 10000000000000000001/100000000000000000000 1/400",
    );
  });

  test("keeps odd ids, coordinates and meta", () => {
    const text = `{ "sink": "__proto__", "nodes": [{ "id": "007", "x": "1/2", "y": -2.50 }], "inflows": [],
      "edges": [{ "id": "Zürich\\n", "from": "007", "to": "__proto__", ${plain} }],
      "meta": { "__proto__": [1.0, 12345678901234567890123] } }`;
    const network = parseNetwork(networkChunks(parseNetwork(text)));
    expect(network.nodes).toEqual([{ id: "007", x: 0.5, y: -2.5 }, { id: "__proto__" }]);
    expect(network.edges[0].id).toBe("Zürich\n");
    expect(JSON.stringify(network.meta)).toBe('{"__proto__":[1,"12345678901234567890123"]}');
  });

  test.each([
    [
      file('"capacty": 1, "transitTime": 1'),
      'edges[0] has the unknown key "capacty"; did you mean "capacity"?',
    ],
    [file('"capacity": 1, "transit_time": 1'), 'did you mean "transitTime"?'],
    [file('"capacity": 1'), "edges[0].transitTime is missing"],
    [file('"capacity": true, "transitTime": 1'), "edges[0].capacity must be a number"],
    [file('"capacity": 1e999999999, "transitTime": 1'), "beyond the limit"],
    [file(plain, ', "version": 4'), "a newer ideflow may be needed"],
    [file(plain, ', "format": "ideflow-flow"'), "this is not a network file"],
    [file(plain, ', "meta": 1.0'), "meta must be an object"],
    ["[]", "the network must be an object"],
  ])("refuses %s", (text, message) => {
    expect(() => parseNetwork(text)).toThrow(message);
  });
});

describe("a flow file", () => {
  const text = join(flowChunks(flowOn(sketch("s t 1 3/2", "s 0 4 2"), { st: "0 2, 4 0" })));

  test("has the documented form", () => {
    expect(JSON.parse(text)).toMatchObject({
      format: "ideflow-flow",
      version: 1,
      arithmetic: "exact",
      until: null,
      edges: [
        {
          id: "st",
          inflow: [
            ["0", "2"],
            ["4", "0"],
          ],
        },
      ],
      summary: { terminationTime: "19/2", phases: 3, volume: "8", totalTravelTime: "28" },
    });
  });

  test.each(["exact", "float"])("in %s arithmetic is the same after a round trip", (arithmetic) => {
    fc.assert(
      fc.property(smallNetworks(), fc.constantFrom(undefined, "10/3"), (network, until) => {
        const { flow } = solve(network, { arithmetic, until });
        const read = parseFlow(flowChunks(flow));
        expect(inflowsOf(read)).toEqual(inflowsOf(flow));
        expect(join(flowChunks(read))).toBe(join(flowChunks(flow)));
      }),
      { numRuns: 40 },
    );
  });

  test("does not trust its summary", () => {
    expect(`${parseFlow(text.replace('"19/2"', '"1"')).terminationTime}`).toBe("19/2");
  });

  test("may be longer than the longest string", () => {
    const [opening, rest] = text.split('"summary": {');
    const filler = `"${"9".repeat(2 ** 22)}",`;
    function* pieces() {
      yield `${opening}"summary": { "filler": [`;
      for (let i = 0; i < 130; i++) yield filler;
      yield `0],${rest}`;
    }
    expect(`${parseFlow(pieces()).volume}`).toBe("8");
  });

  test.each([
    ['"id": "st", "inflow"', '"id": "ts", "inflow"', 'there is no edge "ts"'],
    ['["4", "0"]', '["0", "0"]', 'edges[0] ("st"): times must increase'],
    ['["4", "0"]', '["4"]', "edges[0].inflow[1]"],
    ['["0", "2"]', '["-1", "2"]', "before time 0"],
    ['"exact"', '"fast"', 'arithmetic must be "exact" or "float"'],
    ['"capacity": "1"', '"capacity": "0"', "network: edges[0]"],
  ])("with %s turned into %s is refused", (from, to, message) => {
    expect(() => parseFlow(text.replace(from, to))).toThrow(message);
  });

  test("that is damaged is read or refused, and nothing else", () => {
    fuzz(text, parseFlow);
  });
});
