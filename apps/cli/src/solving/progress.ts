import type { Network, Progress, Rational } from "@ideflow/core";
import { longNumbersText, progressText } from "@ideflow/render/text";
import { notice } from "../notice.js";
import type { SolveFlags } from "./flags.js";

const REDRAW_SECONDS = 0.1;
const BAR_WIDTH = 16;
/** A run that ends sooner needs no advice. */
const ADVICE_SECONDS = 1;

/** A progress bar on a terminal; elsewhere only the advice on long numbers. */
export class ProgressDisplay {
  private readonly demandEnd: number;
  private drawnAt = 0;
  private hasAdvised = false;

  constructor(
    private readonly network: Network,
    private readonly limits: Pick<SolveFlags, "equilibrium" | "maxPhases" | "timeLimit"> & {
      until: Rational | undefined;
    },
  ) {
    this.demandEnd = network.periods.reduce(
      (last, { end }) => Math.max(last, end?.toNumber() ?? Infinity),
      0,
    );
  }

  update(progress: Progress, solver: string): void {
    const { seconds } = progress;
    if (seconds < this.drawnAt + REDRAW_SECONDS) return;
    this.drawnAt = seconds;
    const advice = longNumbersText(progress, this.network, this.limits.equilibrium);
    if (advice && seconds >= ADVICE_SECONDS && !this.hasAdvised) {
      this.hasAdvised = true;
      this.notice(advice);
    }
    if (!process.stderr.isTTY) return;
    const line = `[${this.bar(progress)}] ${progressText(progress, this.network, solver)}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  notice(text: string): void {
    this.clear();
    notice(text);
  }

  clear(): void {
    if (process.stderr.isTTY && this.drawnAt > 0) process.stderr.write("\r\x1b[K");
  }

  /** Fills towards a limit or the end of the demand. How long the rest takes is unknown. */
  private bar({ time, phases, iterations, seconds }: Progress): string {
    const { until, maxPhases = Infinity, timeLimit = Infinity } = this.limits;
    const share = Math.max(
      until ? time.div(until).toNumber() : time.toNumber() / this.demandEnd,
      (iterations ?? phases) / maxPhases,
      seconds / timeLimit,
    );
    if (share > 0 && share <= 1)
      return "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".");
    const offset = Math.floor(seconds / REDRAW_SECONDS) % (BAR_WIDTH - 2);
    return `${".".repeat(offset)}###`.padEnd(BAR_WIDTH, ".");
  }
}
