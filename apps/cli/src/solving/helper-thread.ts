import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { threadLimits } from "../supervision/memory.js";

/** A thread that has died cannot say so while this one blocks. So a long silence counts as failure. */
const MAX_WAIT_MILLISECONDS = 30_000;

/** Starts one of the programs in `threads/`. It does not keep the command alive. */
export function startHelper(name: string, workerData?: unknown): Worker {
  const resourceLimits = threadLimits();
  const worker = new Worker(join(__dirname, `${name}.cjs`), { workerData, resourceLimits });
  worker.unref();
  return worker;
}

/** Blocks until a helper has changed a shared counter, and says whether it did. */
export function waitForChange(counter: Int32Array, value: number): boolean {
  return Atomics.wait(counter, 0, value, MAX_WAIT_MILLISECONDS) !== "timed-out";
}
