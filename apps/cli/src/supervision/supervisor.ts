import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { printable } from "@ideflow/render/text";
import { EXIT } from "../exit.js";
import { isOutOfMemory, memoryRemedy, threadLimits } from "./memory.js";
import { type Message, type Printout, type Setup, SLOT, type Stage } from "./protocol.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
type Signal = (typeof SIGNALS)[number];
type Cause = keyof typeof CAUSES;

/** A wrapper such as npm passes Ctrl-C on, so one key press can arrive twice within this time. */
const ECHO_SECONDS = 0.15;
/** Enough for a small flow to get all that was asked for, and too little to be a wait. */
const GRACE_SECONDS = 1;
/** After this long, the user is told why Ctrl-C has not ended the command yet. */
const SILENT_SECONDS = 1.5;
/** How long an abandoned thread has to stop, and a slow reader to take the last words. */
const LAST_SECONDS = 1;
/** `setTimeout` takes no longer delay. */
const LONGEST_SECONDS = 2 ** 21;

const CAUSES = {
  interrupt: "interrupted",
  timeLimit: "the time limit ran out",
};

/**
 * Runs a program in a thread of its own. The main thread stays idle, so it can answer a signal, the
 * time limit or a full heap at any moment, whatever the program is in the middle of.
 */
export class Supervisor {
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOT).length));
  private readonly worker: Worker;
  private readonly drafts = new Set<string>();
  /** When each cause to stop arose or will arise, in seconds from the start of the process. */
  private readonly since: Record<Cause, number> = { interrupt: Infinity, timeLimit: Infinity };
  private stage: Stage | undefined;
  private signal: Signal | undefined;
  private signalledAt = Infinity;
  private timer: NodeJS.Timeout | undefined;
  /** The exit status, if it is not for the program to say. */
  private status: number | undefined;
  private isAbandoned = false;
  /** Set once the program is being stopped, or has failed. */
  private lastWords: (() => string) | undefined;

  constructor(program: URL, argv: string[]) {
    // Opening the stream makes a pipe non-blocking, so that a thread which waits for it can be stopped.
    if (argv.includes("-")) process.stdin.pause();
    const { stdout, stderr } = process;
    const width = ({ isTTY, columns }: NodeJS.WriteStream): number | undefined =>
      isTTY ? columns || 80 : undefined;
    const workerData: Setup = {
      shared: this.shared,
      columns: { stdout: width(stdout), stderr: width(stderr) },
    };
    const resourceLimits = threadLimits();
    if (!resourceLimits) {
      stderr.write(`error: too little memory to start. ${memoryRemedy()}\n`);
      process.exit(EXIT.badInput);
    }
    this.worker = new Worker(program, { argv, workerData, resourceLimits })
      .on("message", (message: Message) => this.receive(message))
      .on("error", (error) => this.fail(error))
      .on("exit", (status) => this.finish(status));
    for (const signal of SIGNALS) process.on(signal, () => this.interrupt(signal));
    stdout.on("error", (error) => this.closeOutput(error));
    stderr.on("error", () => undefined);
  }

  private receive(message: Message): void {
    if (message.kind === "draft") this.drafts.add(message.path);
    else if (this.isAbandoned) return;
    else if (message.kind === "print") this.print(message);
    else if (message.kind === "stage") this.enter(message);
    else this.since.timeLimit = Math.max(message.seconds, process.uptime());
    if (message.kind !== "print") this.schedule();
  }

  private print({ stream, content }: Printout): void {
    process[stream].write(content, () => {
      Atomics.sub(this.shared, SLOT.unprinted, content.length);
      Atomics.notify(this.shared, SLOT.unprinted);
    });
  }

  /** A reader such as `head` may leave early. That is no error, and files still get finished. */
  private closeOutput({ code, message }: NodeJS.ErrnoException): void {
    if (Atomics.exchange(this.shared, SLOT.isOutputClosed, 1) === 1 || code === "EPIPE") return;
    process.stderr.write(`error: cannot write to standard output: ${message}\n`);
    process.exitCode = this.status ??= EXIT.badInput;
  }

  /** Whether the present stage is finished in spite of a cause to stop. */
  private outlasts(cause: Cause): boolean {
    const { onInterrupt, outlastsTimeLimit = false } = this.stage ?? {};
    return cause === "interrupt" ? onInterrupt === "finish" : outlastsTimeLimit;
  }

  /** After a stage that had to be finished, the grace begins anew. */
  private enter(stage: Stage): void {
    for (const cause of ["interrupt", "timeLimit"] as const) {
      if (this.outlasts(cause)) this.since[cause] = Math.max(this.since[cause], process.uptime());
    }
    this.stage = stage;
  }

  private interrupt(signal: Signal): void {
    this.status = EXIT[signal];
    if (this.signal) {
      if (process.uptime() > this.signalledAt + ECHO_SECONDS) this.abandon("interrupt");
      return;
    }
    this.signal = signal;
    this.since.interrupt = this.signalledAt = process.uptime();
    if (!this.stage || this.stage.onInterrupt === "stop") this.abandon("interrupt");
    Atomics.store(this.shared, SLOT.isInterrupted, 1);
    this.schedule();
    setTimeout(() => this.explainWait(), 1000 * SILENT_SECONDS).unref();
  }

  private explainWait(): void {
    if (this.lastWords || !this.stage) return;
    process.stderr.write(`notice: still ${this.stage.doing}; a second Ctrl-C gives up\n`);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const due = (cause: Cause): number =>
      this.outlasts(cause) ? Infinity : this.since[cause] + GRACE_SECONDS;
    const cause = due("interrupt") <= due("timeLimit") ? "interrupt" : "timeLimit";
    const seconds = due(cause) - process.uptime();
    if (seconds < LONGEST_SECONDS)
      this.timer = setTimeout(() => this.abandon(cause), 1000 * Math.max(0, seconds)).unref();
  }

  private abandon(cause: Cause): void {
    if (this.lastWords) return;
    this.isAbandoned = true;
    const status = this.status ?? EXIT.limit;
    this.status = status;
    this.lastWords = () => (this.stage ? `notice: ${this.ending(CAUSES[cause])}\n` : "");
    let hasStopped = false;
    this.worker.terminate().then(() => {
      hasStopped = true;
    });
    setTimeout(() => {
      if (hasStopped) process.exit(status);
      // The thread hangs in a system call, and `exit` would wait for it.
      this.finish(status);
      const signal = this.signal ?? "SIGTERM";
      process.removeAllListeners(signal).kill(process.pid, signal);
    }, 1000 * LAST_SECONDS).unref();
  }

  private fail(error: unknown): void {
    this.status ??= EXIT.badInput;
    this.lastWords ??= () =>
      isOutOfMemory(error)
        ? `error: ${this.ending("out of memory")}. ${memoryRemedy()}\n`
        : failureText(error);
  }

  private ending(cause: string): string {
    const { stage } = this;
    return stage ? printable(`${cause} while ${stage.doing}; ${stage.loss}`) : cause;
  }

  private finish(status: number): void {
    clearTimeout(this.timer);
    for (const draft of this.drafts) rmSync(draft, { force: true });
    if (this.lastWords) {
      if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
      if (this.stage?.printout) this.print(this.stage.printout);
      process.stderr.write(this.lastWords());
    }
    this.stage = undefined;
    process.exitCode = this.status ?? status;
    // All that can be left is output that waits for its reader.
    for (const signal of SIGNALS) process.removeAllListeners(signal);
  }
}

/** What the user is told of an error. Only one that we did not foresee has details. */
function failureText(error: unknown): string {
  // By name, since a solver from a module brings its own copy of the classes.
  const isExpected = error instanceof Error && /^(Input|TieBreak)Error$/.test(error.name);
  const message = `error: ${printable(error instanceof Error ? error.message : String(error))}\n`;
  if (isExpected) return message;
  const details = process.env.IDEFLOW_DEBUG && (error as Partial<Error> | null)?.stack;
  return `${message}${details || "(set IDEFLOW_DEBUG=1 for details)"}\n`;
}
