// Lends the stepped solvers a second core. They are synchronous, so answers are awaited by blocking.
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { SecondThread } from "@ideflow/solver-stepped";
import { hasSpareCore, threadLimits } from "../supervision/memory.js";
import type { TaskRequest } from "../threads/solver-tasks.js";

/** A thread that has died cannot say so while this one blocks. So a long silence counts as failure. */
const MAX_WAIT_MILLISECONDS = 30_000;

/** The thread starts with its first task, and never keeps the command alive. */
export function secondThread(): SecondThread | undefined {
  if (!hasSpareCore()) return undefined;
  let worker: Worker | undefined;
  return (task, input) => {
    worker ??= startWorker();
    const { port1: answers, port2: port } = new MessageChannel();
    const sent = new Int32Array(new SharedArrayBuffer(4));
    const request: TaskRequest = { task, input, port, sent };
    worker.postMessage(request, [port]);
    let received = 0;
    let hasEnded = false;
    return () => {
      hasEnded ||= Atomics.wait(sent, 0, received++, MAX_WAIT_MILLISECONDS) === "timed-out";
      const value: unknown = hasEnded ? undefined : receiveMessageOnPort(answers)?.message;
      hasEnded = value === undefined;
      return value;
    };
  };
}

function startWorker(): Worker {
  const resourceLimits = threadLimits();
  const worker = new Worker(join(__dirname, "solver-tasks.cjs"), { resourceLimits });
  // The solver has by then done the work itself.
  worker.on("error", () => undefined);
  worker.unref();
  return worker;
}
