import { oscillator } from "@ideflow/gadgets";
import { networkChunks, parseFlow } from "@ideflow/network";
import { expect, test } from "vitest";
import { readPage } from "../../../../test/markdown.js";
import { withFiles } from "../../src/form/files.js";
import { sourceFor } from "../../src/form/starts.js";
import { runJob } from "../../src/worker/job.js";

async function outcomeOf(source, settings = {}, isAsked = false, cancel = new AbortController()) {
  const outcome = {};
  await runJob({ form: { source, settings }, isAsked }, cancel.signal, (reply) => {
    Object.assign(outcome, reply);
  });
  expect(outcome.isLast).toBe(true);
  const { finding, solved, error } = outcome;
  return {
    ...outcome,
    words: error ?? [finding.headline, finding.detail, ...(solved?.remarks ?? [])].join(" "),
  };
}

const text = (text) => ({ kind: "text", text });
const files = (contents, options = {}) => {
  const added = Object.entries(contents).map(([name, content]) => new File([content], name));
  return { kind: "files", files: withFiles([], added), options };
};
const flowOf = async ({ solved }) => parseFlow(await solved.flowFile.text());
const town = readPage("examples/rush-hour.json");

test.each([
  ["rush-hour", "the flow is an IDE"],
  ["two-sinks", "thin-flow"],
  ["braess", "the flow is an IDE"],
  ["non-terminating", "period 5 from time 5; a volume of 540 never arrives"],
  ["oscillator", "the flow is an IDE"],
  ["grid", "the flow is an IDE"],
  ["formula", "This one answers no."],
])("%s is solved unasked, and verified", async (start, remark) => {
  const { finding, words, networkText } = await outcomeOf(sourceFor(start));
  expect([finding?.tone, words]).toEqual(["verified", expect.stringContaining(remark)]);
  expect(JSON.parse(networkText).edges.length).toBeGreaterThan(4);
});

test.each([
  [
    "floating point",
    sourceFor("rush-hour"),
    { arithmetic: "float" },
    /within the tolerance.*largest detour \d/,
  ],
  ["steps", sourceFor("two-sinks"), { step: "1/2" }, /approximate IDE in steps of 0\.5.*gap of \d/],
  ["a blank page", sourceFor("blank"), {}, /^No demand/],
  ["rates of 0", text(town.replace(/"rate": \d+/g, '"rate": 0')), {}, /^No demand/],
  ["a stop before the demand", sourceFor("braess"), { until: "0" }, /^No flow/],
])("%s is not called verified", async (_, source, settings, expected) => {
  const { finding, words } = await outcomeOf(source, settings, true);
  expect(words).toMatch(expected);
  expect(finding.tone).not.toBe("verified");
});

test.each([
  [{ algorithm: "event" }, "or use “Algorithm” thin-flow or stepped"],
  [{ algorithm: "thin-flow", gap: "0.1" }, "“Gap” needs “Algorithm” stepped"],
  [{ step: "1", arithmetic: "exact" }, "“Arithmetic” exact does not apply"],
  [{ until: "soon" }, "“Stop at time”"],
  [{ gap: "0" }, "“Gap” must be positive"],
])("the settings %o get an error that names their controls", async (settings, expected) => {
  expect((await outcomeOf(sourceFor("two-sinks"), settings)).error).toContain(expected);
});

test("a run that was not asked for stops by itself, and a cancelled one gives its flow so far", async () => {
  const long = text([...networkChunks(oscillator(1e9))].join(""));
  const unasked = await outcomeOf(long, { arithmetic: "float" });
  expect(unasked.words).toMatch(/up to time .* Press Solve for the rest/);
  const cancel = new AbortController();
  const running = outcomeOf(long, {}, true, cancel);
  setTimeout(() => cancel.abort());
  expect((await running).words).toMatch(/a partial IDE up to time .* The run was cancelled/);
});

test("GMNS tables are solved, with the options of the form", async () => {
  const gmns = {
    "node.csv": "node_id,x_coord,y_coord,zone_id\n1,0,0,1\n2,1000,0,2",
    "link.csv":
      "link_id,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity\n1,1,2,true,1,60,2,600",
    "demand.csv": "o_zone_id,d_zone_id,volume\n1,2,300",
  };
  const options = { lengthUnit: "km", speedUnit: "km/h", demandScale: " 2 ", sink: "" };
  const flow = await flowOf(await outcomeOf(files(gmns, options)));
  expect([`${flow.volume}`, `${flow.terminationTime}`]).toEqual(["600", "61"]);
});

test("a flow file opens however its keys are ordered, and Solve solves its network", async () => {
  const { solved } = await outcomeOf(text(town), { until: "10" });
  const { format, ...rest } = JSON.parse(await solved.flowFile.text());
  const source = files({ "saved.json": JSON.stringify({ ...rest, format }) });
  expect((await outcomeOf(source)).words).toMatch(/up to time 10\b.* This is the file's flow/);
  expect((await flowOf(await outcomeOf(source, {}, true))).until).toBeNull();
  const withSink = { ...source, options: { sink: "ring" } };
  expect((await outcomeOf(withSink)).error).toContain("remove the other files and options");
});

test("no file is left out in silence", async () => {
  const { error } = await outcomeOf(files({ "a.json": town, "b.json": town }));
  expect(error).toContain("a.json and b.json are both marked");
});
