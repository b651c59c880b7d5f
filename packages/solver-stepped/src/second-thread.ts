/**
 * Another thread, which the caller lends to a solver. The function starts a task there: that thread
 * must call `runTask(task, input)` and send back each value that it yields. The input and the values
 * travel by structured cloning, and may hold a `SharedArrayBuffer`.
 *
 * It returns a function that blocks until the next value has come. That gives `undefined` once the
 * task has ended or failed, and the solver then does the rest itself. A result never depends on
 * which thread did the work.
 */
export type SecondThread = (task: string, input: unknown) => () => unknown;
