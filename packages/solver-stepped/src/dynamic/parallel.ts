// Shares the sinks of an iteration between two threads. A sink's result depends only on the job.
import type { SecondThread } from "../second-thread.js";
import { createImprove, type Improve, type Improvement, type Job } from "./improvement.js";

interface SharedJob extends Job {
  /** Counts the sinks that one of the threads has claimed. */
  readonly claimed: Int32Array;
}

/**
 * Improves all sinks, and yields after each. The threads claim one sink after another, so this one
 * never waits for the other to start.
 */
export function* improveAll(
  job: Job,
  improve: Improve,
  thread: SecondThread | undefined,
): Generator<void, Improvement[]> {
  const results: Improvement[] = [];
  const claimed = new Int32Array(thread ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
  const receive = thread?.("improve", { ...job, claimed } satisfies SharedJob);
  for (const sink of unclaimed(job, claimed)) {
    results[sink] = improve(job, sink);
    yield;
  }
  for (let sink = 0; sink < job.layout.sinks.length; sink++) {
    while (!results[sink]) {
      const result = (receive?.() as Improvement | undefined) ?? improve(job, sink);
      results[result.sink] = result;
    }
  }
  return results;
}

/** The second thread keeps its closures from job to job, since they are quickest if made once. */
let known: { readonly id: number; readonly improve: Improve } | undefined;

/** The second thread's part of {@link improveAll}. */
export function* improveUnclaimed(job: SharedJob): Generator<Improvement> {
  const { layout } = job;
  if (known?.id !== layout.id) known = { id: layout.id, improve: createImprove(layout) };
  const { improve } = known;
  for (const sink of unclaimed(job, job.claimed)) yield improve(job, sink);
}

function* unclaimed({ layout }: Job, claimed: Int32Array): Generator<number> {
  const claim = (): number => Atomics.add(claimed, 0, 1);
  for (let sink = claim(); sink < layout.sinks.length; sink = claim()) yield sink;
}
