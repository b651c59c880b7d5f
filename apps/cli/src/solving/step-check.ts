// Verifies a flow in steps while it is computed, so that each sink's rates need not be kept.
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { StepCheck } from "@ideflow/auto";
import {
  type Equilibrium,
  type Flow,
  type Network,
  networkChunks,
  type StepEvent,
} from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { StepVerifier, type Verdict } from "@ideflow/verify";
import { hasSpareCore, threadLimits } from "../supervision/memory.js";
import type { PostedVerdict, Request, ThreadSetup } from "../threads/step-verifier.js";

/** Below this many sinks × edges, starting a thread takes longer than the check. */
const THREAD_SIZE = 10_000;
/** How many rates may wait for the verifier, at 12 bytes each, before the solver waits too. */
const MAX_BACKLOG = 4_000_000;
/** A thread that has died takes no more, and can say why only when the solver is done. */
const MAX_WAIT_MILLISECONDS = 30_000;

export function stepCheck(network: Network, equilibrium: Equilibrium): StepCheck {
  const isLarge = network.sinks.length * network.edges.length >= THREAD_SIZE;
  return isLarge && hasSpareCore()
    ? new ThreadedCheck(network, equilibrium)
    : new StepVerifier(network, { equilibrium });
}

class ThreadedCheck implements StepCheck {
  private readonly backlog = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private readonly answer: Promise<unknown[]>;
  private isAlive = true;

  constructor(network: Network, equilibrium: Equilibrium) {
    const workerData: ThreadSetup = {
      network: [...networkChunks(network)].join(""),
      equilibrium,
      backlog: this.backlog,
    };
    const resourceLimits = threadLimits();
    this.worker = new Worker(join(__dirname, "step-verifier.cjs"), {
      workerData,
      resourceLimits,
    });
    this.answer = once(this.worker, "message");
    // A verdict that nobody asks for keeps nobody waiting.
    this.answer.catch(() => undefined);
    this.worker.unref();
  }

  observe(event: StepEvent): void {
    const { backlog } = this;
    for (
      let waiting = Atomics.load(backlog, 0);
      this.isAlive && waiting > MAX_BACKLOG;
      waiting = Atomics.load(backlog, 0)
    )
      this.isAlive = Atomics.wait(backlog, 0, waiting, MAX_WAIT_MILLISECONDS) !== "timed-out";
    if (event.kind === "rates") Atomics.add(backlog, 0, event.rates.length);
    this.worker.postMessage(event);
  }

  async verdict({ until, gap }: Flow, tolerance: number | undefined): Promise<Verdict> {
    this.worker.ref();
    const request: Request = { kind: "end", until: until?.toString(), gap, tolerance };
    this.worker.postMessage(request);
    const [{ violation, ...verdict }] = (await this.answer) as [PostedVerdict];
    return {
      ...verdict,
      violation: violation && { ...violation, time: Rational.from(violation.time) },
    };
  }
}
