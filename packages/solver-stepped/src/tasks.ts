import { improveUnclaimed } from "./dynamic/parallel.js";
import { compare } from "./search.js";

const TASKS: Record<string, (input: never) => Iterable<unknown>> = {
  compare,
  improve: improveUnclaimed,
};

/** The other end of a {@link SecondThread}: runs a solver's task, and yields what is to be sent back. */
export function runTask(task: string, input: unknown): Iterable<unknown> {
  const run = Object.hasOwn(TASKS, task) ? TASKS[task] : undefined;
  if (!run) throw new RangeError(`the stepped solvers have no task "${task}"`);
  return run(input as never);
}
