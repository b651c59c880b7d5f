import { momentDigits } from "@ideflow/analysis/internal";
import type { Network, Progress, SolveOptions } from "@ideflow/core";
import { count, notice } from "../text.js";

const REDRAW_SECONDS = 0.1;
const BAR_WIDTH = 16;
/** From this length on, arithmetic is most of the work. */
const LONG_BITS = 4096;
/** A run that ends sooner needs no advice. */
const ADVICE_SECONDS = 1;

/** A progress bar on a terminal; elsewhere only the advice on long numbers. */
export class ProgressDisplay {
  private readonly demandEnd: number;
  private readonly advice: string;
  private readonly digits: number;
  private drawnAt = 0;
  private hasAdvised = false;

  constructor(
    network: Network,
    private readonly limits: SolveOptions,
    private readonly unit: "phase" | "step",
  ) {
    this.demandEnd = network.inflows.reduce(
      (last, { end }) => Math.max(last, end?.toNumber() ?? Infinity),
      0,
    );
    this.digits = momentDigits(network, 5);
    this.advice =
      network.sinks.length > 1
        ? "--algorithm stepped solves in steps, and gives a close approximation much sooner"
        : "--arithmetic float gives a close approximation much sooner";
  }

  update(progress: Progress): void {
    const { seconds, longestNumber } = progress;
    if (seconds < this.drawnAt + REDRAW_SECONDS) return;
    this.drawnAt = seconds;
    const bits = (longestNumber ?? 0) >= LONG_BITS ? count(longestNumber ?? 0, "bit") : undefined;
    if (bits && seconds >= ADVICE_SECONDS && !this.hasAdvised) {
      this.hasAdvised = true;
      this.clear();
      notice(`the exact numbers have grown to ${bits}; ${this.advice}`);
    }
    if (!process.stderr.isTTY) return;
    const facts = [
      `time ${progress.time.toDisplay(this.digits)}`,
      count(progress.phases, this.unit),
      `${seconds.toFixed(1)} s`,
    ];
    const line = `[${this.bar(progress)}] ${[...facts, ...(bits ? [`numbers of ${bits}`] : [])].join(", ")}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (process.stderr.isTTY && this.drawnAt > 0) process.stderr.write("\r\x1b[K");
  }

  /** Fills towards a limit or the end of the demand. How long the rest takes is unknown. */
  private bar({ time, phases, seconds }: Progress): string {
    const { until, maxPhases = Infinity, timeLimit = Infinity } = this.limits;
    const share = Math.max(
      until ? time.div(until).toNumber() : time.toNumber() / this.demandEnd,
      phases / maxPhases,
      seconds / timeLimit,
    );
    if (share > 0 && share <= 1)
      return "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
    const offset = Math.floor(seconds / REDRAW_SECONDS) % (BAR_WIDTH - 2);
    return `${".".repeat(offset)}###`.padEnd(BAR_WIDTH, ".");
  }
}
