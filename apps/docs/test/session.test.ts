// The session and its engine, with workers that say only what the test makes them say.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fragmentFor } from "../src/form/link.js";
import { PAUSE_MILLISECONDS, Session } from "../src/session.js";
import { Engine } from "../src/worker/engine.js";

class FakeWorker extends EventTarget {
  requests = [];
  terminate = vi.fn();
  postMessage(request) {
    this.requests.push(request);
  }
  reply(data) {
    this.dispatchEvent(new MessageEvent("message", { data }));
  }
}

const VERIFIED = { finding: { tone: "verified" }, isLast: true };
const text = (text) => ({ kind: "text", text });

let [workers, session] = [];
beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  workers = [];
  session = new Session(new Engine(() => workers[workers.push(new FakeWorker()) - 1]));
  session.solve(false);
});
afterEach(() => vi.useRealTimers());

test.each([
  ["another preset", () => session.startFrom("grid")],
  ["a file", () => session.addFiles([new File([], "roads.csv")])],
  ["typing", () => session.setSource(text("{"), "typing")],
  ["a setting", () => session.setSettings({ until: "3" }, "until")],
])("%s takes the verdict away at once, and Solve sends what the form then shows", (_, change) => {
  workers[0].reply({ ...VERIFIED, solved: {} });
  const before = session.form;
  change();
  expect([session.outcome.finding, session.outcome.solved]).toEqual([undefined, undefined]);
  session.solve(true);
  vi.runAllTimers();
  expect(session.form).not.toEqual(before);
  expect(workers.at(-1).requests.at(-1)).toEqual({
    form: session.form,
    isAsked: true,
  });
});

test("a late reply about an earlier form is not heard", () => {
  session.startFrom("grid");
  workers[0].reply({ ...VERIFIED, networkText: "town" });
  expect(workers[0].terminate).toHaveBeenCalled();
  expect([session.outcome, session.progress]).toEqual([{}, "Working"]);
});

test("typing is solved when it pauses, and undone as one step", () => {
  workers[0].reply(VERIFIED);
  for (const typed of ["a", "ab"]) session.setSource(text(typed), "typing");
  vi.advanceTimersByTime(PAUSE_MILLISECONDS);
  expect(workers[0].requests.map(({ form }) => form.source.text)).toEqual([undefined, "ab"]);
  session.undo();
  expect(session.form.source.name).toBe("rush-hour");
  session.redo();
  expect(session.networkText).toBe("ab");
  session.undo();
  session.startFrom("grid");
  expect(session.history.future).toEqual([]);
});

test("Cancel ends a worker that does not answer within a second, and keeps what it gave", () => {
  workers[0].reply({ solved: { remarks: [] }, progress: "Verifying" });
  session.cancel();
  vi.advanceTimersByTime(999);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(session.progress).toBe("");
  expect(session.outcome).toMatchObject({ solved: {}, finding: { headline: "Cancelled" } });
  session.solve(true);
  expect(workers[1].requests).toHaveLength(1);
});

test("a worker that answers Cancel in time lives on, and so does its next job", () => {
  session.cancel();
  expect(workers[0].requests.at(-1)).toEqual("cancel");
  workers[0].reply(VERIFIED);
  session.solve(true);
  vi.runAllTimers();
  expect(workers[0].terminate).not.toHaveBeenCalled();
});

test("a damaged link leaves its message on a blank page", async () => {
  await session.openLink("#network=abc");
  workers.at(-1).reply(VERIFIED);
  expect(session.outcome).toEqual({ error: expect.stringContaining("damaged") });
  expect(JSON.parse(session.networkText).edges).toEqual([]);
});

test("of two links that are opened at once, the later one stays", async () => {
  const [slow, quick] = await Promise.all(
    ["a".padEnd(190_000), "b"].map((network) => fragmentFor({ network, settings: {} })),
  );
  await Promise.all([session.openLink(slow), session.openLink(quick)]);
  expect(session.networkText.trim()).toBe("b");
});
