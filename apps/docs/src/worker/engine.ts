import type { Job, Reply, Request } from "./protocol.js";

/** How long a cancelled worker has to hand over the flow so far. */
const GRACE_MILLISECONDS = 700;

const STOPPED: Reply = {
  finding: {
    tone: "neutral",
    headline: "Cancelled",
    detail: "before a verdict. “Stop at time” gives the first part of a long flow.",
  },
  isLast: true,
};

/** The worker, seen from the page. It has one job at a time, and only that one is heard. */
export class Engine {
  private worker: Worker | undefined;
  private listener: ((reply: Reply) => void) | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly createWorker: () => Worker) {}

  start(job: Job, listener: (reply: Reply) => void): void {
    this.abandon();
    this.listener = listener;
    this.worker ??= this.connect();
    this.worker.postMessage(job);
  }

  /** Asks for the flow so far. A worker that is too busy to give it in time is ended. */
  cancel(): void {
    if (!this.listener) return;
    this.worker?.postMessage("cancel" satisfies Request);
    this.deadline ??= setTimeout(() => this.end(STOPPED), GRACE_MILLISECONDS);
  }

  /** Drops the job under way, if there is one, without a word to its listener. */
  abandon(): void {
    if (this.listener) this.dispose();
  }

  dispose(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish();
  }

  private end(reply: Reply): void {
    const { listener } = this;
    this.dispose();
    listener?.(reply);
  }

  private finish(): void {
    clearTimeout(this.deadline);
    this.listener = this.deadline = undefined;
  }

  private connect(): Worker {
    const worker = this.createWorker();
    // A worker that was ended may still have replies on their way.
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      const { listener } = this;
      if (data.isLast) this.finish();
      listener?.(data);
    });
    worker.addEventListener("error", ({ message = "it did not load" }) => {
      if (worker !== this.worker) return;
      this.end({ error: `the solver could not run: ${message}`, isLast: true });
    });
    return worker;
  }
}
