import { networkChunks, parseNetwork } from "@ideflow/network";
import { expect, test } from "vitest";
import { readPage } from "../../../../test/markdown.js";
import { draftText, readDraft, sinksOf } from "../../src/editor/draft.js";

const canonical = (text) => [...networkChunks(parseNetwork(text))].join("");

test.each(["examples/rush-hour.json", "examples/two-sinks.json"])("%s keeps its text", (path) => {
  const draft = readDraft(readPage(path));
  expect(draftText(draft)).toBe(readPage(path));
  expect(sinksOf(draft)).toEqual(parseNetwork(readPage(path)).sinks);
});

test("numbers and meta keep every digit, and ids that were left out are the network's", () => {
  const numbers = ["0.10000000000000000001", '"1/3"', "1e400", "12345678901234567890123", "1.50"];
  const text = `{ "sink": 2, "nodes": [{ "id": 2, "x": "1/3", "y": 1.0, "through": false }],
    "edges": [{ "from": 1, "to": 2, "capacity": ${numbers[0]}, "transitTime": ${numbers[1]} }],
    "inflows": [{ "node": 1, "start": 0, "end": null, "rate": ${numbers[2]} }],
    "meta": { "__proto__": { "a": [${numbers[3]}, ${numbers[4]}, null, {}] }, "<\\"": "\\n" } }`;
  const written = draftText(readDraft(text));
  for (const number of numbers) expect(written).toContain(number);
  expect(canonical(written)).toBe(canonical(text));
});

test("profiles are kept, and so are the inflows that use them", () => {
  const periods = [0, 5].map((start) => ({ start, end: start + 5, rate: `1/${start + 3}` }));
  const text = JSON.stringify({
    sink: "t",
    edges: [{ from: "s", to: "t", capacity: 1, transitTime: 1 }],
    profiles: [{ id: 1, periods }],
    inflows: [
      { node: "s", profile: 1, factor: 20 },
      { node: "s", start: 20, end: 21, rate: 1 },
    ],
  });
  expect(canonical(draftText(readDraft(text)))).toBe(canonical(text));
});

test("a network that cannot be solved yet is a draft, but a file of another shape is none", () => {
  const cutOff = '{ "edges": [], "inflows": [{ "node": "s", "start": 0, "rate": 1 }] }';
  expect(readDraft(cutOff).inflows).toHaveLength(1);
  expect(() => readDraft('{ "edgs": [] }')).toThrow('did you mean "edges"?');
});
