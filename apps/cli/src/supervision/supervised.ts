// The working thread's side of the supervision.
import { parentPort, workerData } from "node:worker_threads";
import { type Message, type Printout, type Setup, SLOT, type Stage } from "./protocol.js";

/** How much may wait for a slow reader before the work waits too. */
const MAX_UNPRINTED = 1 << 20;

const { shared, columns } = workerData as Setup;

export function tellSupervisor(message: Message): void {
  parentPort?.postMessage(message);
}

export function enterStage(
  doing: string,
  loss: string,
  onInterrupt: Stage["onInterrupt"],
  rest?: Partial<Stage>,
): void {
  tellSupervisor({ kind: "stage", doing, loss, onInterrupt, ...rest });
}

/** Aborted from the first Ctrl-C on. */
export const interruption = {
  get aborted(): boolean {
    return Atomics.load(shared, SLOT.isInterrupted) === 1;
  },
};

/** Whether standard output takes no more, as when `head` has had enough. */
export function isOutputClosed(): boolean {
  return Atomics.load(shared, SLOT.isOutputClosed) === 1;
}

/** A thread's own standard streams hold text back while it is busy. These pass it on at once. */
export function relayStandardStreams(): void {
  for (const stream of ["stdout", "stderr"] as const) {
    Object.assign(process[stream], {
      isTTY: columns[stream] !== undefined,
      columns: columns[stream],
    });
    process[stream]._write = (content: string | Uint8Array, _encoding, done) => {
      print({ stream, content });
      done();
    };
  }
}

function print(printout: Printout): void {
  const { length } = printout.content;
  let unprinted = Atomics.add(shared, SLOT.unprinted, length) + length;
  tellSupervisor({ kind: "print", ...printout });
  while (unprinted > MAX_UNPRINTED) {
    Atomics.wait(shared, SLOT.unprinted, unprinted);
    unprinted = Atomics.load(shared, SLOT.unprinted);
  }
}
