// The thread that takes over a part of a stepped solver's work.
import { type MessagePort, parentPort } from "node:worker_threads";
import { runTask } from "@ideflow/solver-stepped";

export interface TaskRequest {
  readonly task: string;
  readonly input: unknown;
  /** Takes the task's values, and `undefined` after the last. */
  readonly port: MessagePort;
  /** Counts those messages, so that the other side can wait for one. */
  readonly sent: Int32Array;
}

parentPort?.on("message", ({ task, input, port, sent }: TaskRequest) => {
  const send = (value: unknown): void => {
    port.postMessage(value);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  try {
    for (const value of runTask(task, input)) send(value);
  } catch {
    // The solver repeats the work, and reports the error if it meets it too.
  }
  send(undefined);
  port.close();
});
