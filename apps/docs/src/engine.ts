import type { Reply, Request } from "./protocol.js";

type FinalReply = Exclude<Reply, { kind: "progress" }>;

/** The worker, seen from the page. It does one thing at a time. */
export class Engine {
  private worker: Worker | undefined;
  private settle: ((reply: FinalReply) => void) | undefined;
  private wasAskedToCancel = false;

  constructor(private readonly onProgress: (text: string) => void) {}

  ask(request: Request): Promise<FinalReply> {
    this.worker ??= this.start();
    this.wasAskedToCancel = false;
    this.worker.postMessage(request);
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  /** Asks for the flow so far. Asked again, it gives up on that too. */
  cancel(): void {
    if (this.wasAskedToCancel) this.stop();
    else this.worker?.postMessage({ kind: "cancel" } satisfies Request);
    this.wasAskedToCancel = true;
  }

  stop(message = "Stopped without a result."): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.settle?.({ kind: "error", message });
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "progress") this.onProgress(data.text);
      else this.settle?.(data);
    });
    worker.addEventListener("error", ({ message }) =>
      this.stop(`The solver could not run: ${message}`),
    );
    return worker;
  }
}
