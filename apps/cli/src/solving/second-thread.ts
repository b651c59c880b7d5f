// Lends the stepped solvers a second core. They are synchronous, so answers are awaited by blocking.
import { MessageChannel, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { SecondThread } from "@ideflow/solver-stepped";
import { hasSpareCore } from "../supervision/memory.js";
import type { TaskRequest } from "../threads/solver-tasks.js";
import { startHelper, waitForChange } from "./helper-thread.js";

/** The thread starts with its first task. If it fails, the solver does the work itself. */
export function secondThread(): SecondThread | undefined {
  if (!hasSpareCore()) return undefined;
  let worker: Worker | undefined;
  return (task, input) => {
    worker ??= startHelper("solver-tasks").on("error", () => undefined);
    const { port1: answers, port2: port } = new MessageChannel();
    const sent = new Int32Array(new SharedArrayBuffer(4));
    const request: TaskRequest = { task, input, port, sent };
    worker.postMessage(request, [port]);
    let received = 0;
    let hasEnded = false;
    return () => {
      hasEnded ||= !waitForChange(sent, received++);
      const value: unknown = hasEnded ? undefined : receiveMessageOnPort(answers)?.message;
      hasEnded = value === undefined;
      return value;
    };
  };
}
