import { parseNetwork } from "@ideflow/network";
import { expect, test } from "vitest";
import { readPage } from "../../../../test/markdown.js";
import { draftText, readDraft } from "../../src/editor/draft.js";
import { addIncident, removeIncident, setIncident } from "../../src/editor/incidents.js";

const town = readDraft(readPage("examples/rush-hour.json"));
const changesOf = (draft) =>
  parseNetwork(draftText(draft))
    .edge("bridge")
    .changes?.map(({ start, end, capacity }) => `${start} ${end} ${capacity}`);

test("incidents are added one after another, within the demand", () => {
  expect(changesOf(addIncident(addIncident(town, "bridge"), "bridge"))).toEqual([
    "10 20 0",
    "20 30 0",
  ]);
});

test("the demand's times may come from a profile", () => {
  const profiles = [{ id: "peak", periods: [{ start: 60, end: 120, rate: 1 }] }];
  const inflows = [{ node: town.inflows[0].node, profile: "peak", factor: 2 }];
  expect(changesOf(addIncident({ ...town, profiles, inflows }, "bridge"))).toEqual(["80 100 0"]);
});

test("an incident can be changed, made to last, and removed", () => {
  const reduced = setIncident(addIncident(town, "bridge"), "bridge", 0, "capacity", "25/3");
  const lasting = setIncident(reduced, "bridge", 0, "end", "");
  expect(changesOf(lasting)).toEqual(["10 null 25/3"]);
  expect(() => addIncident(lasting, "bridge")).toThrow("an end first");
  expect(() => setIncident(lasting, "bridge", 0, "start", "-1")).toThrow("must not be negative");
  expect(draftText(removeIncident(lasting, "bridge", 0))).toBe(draftText(town));
});
