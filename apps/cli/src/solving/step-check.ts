// Verifies a flow in steps while it is computed, so that each sink's rates need not be kept.
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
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
import { hasSpareCore } from "../supervision/memory.js";
import type { PostedVerdict, Request, ThreadSetup } from "../threads/step-verifier.js";
import { startHelper, waitForChange } from "./helper-thread.js";

/** Below this many sinks × edges, starting a thread takes longer than the check. */
const THREAD_SIZE = 10_000;
/** How many rates may wait for the verifier, at 12 bytes each, before the solver waits too. */
const MAX_BACKLOG = 4_000_000;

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
    this.worker = startHelper("step-verifier", workerData);
    this.answer = once(this.worker, "message");
    // A failure counts only if the verdict is asked for.
    this.answer.catch(() => undefined);
  }

  observe(event: StepEvent): void {
    const { backlog } = this;
    while (this.isAlive) {
      const waiting = Atomics.load(backlog, 0);
      if (waiting <= MAX_BACKLOG) break;
      this.isAlive = waitForChange(backlog, waiting);
    }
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
