// Keeps a solve within its time limit, and tells the supervisor what to say if it has to step in.
import type { Patience, Printout } from "../supervision/protocol.js";
import { tellSupervisor } from "../supervision/supervised.js";
import type { SolveFlags } from "./flags.js";

/** The work that follows the solving, in order, with its rough cost as a share of the solving's. */
const COSTS = { output: 0.2, summary: 0.5, verify: 0.8, report: 1, trace: 1 };
/** After a solve in steps, which is verified on the way, the chores see only each edge's total. */
const STEPPED_DISCOUNT = 0.2;

export type Chore = keyof typeof COSTS;

const WORDS: Record<Chore, { readonly doing: string; readonly result: string }> = {
  output: { doing: "writing the flow file", result: "the flow file" },
  summary: { doing: "working out the summary", result: "the summary's figures" },
  verify: { doing: "verifying", result: "the verification" },
  report: { doing: "writing the report", result: "the report" },
  trace: { doing: "tracing", result: "the trace" },
};

/** Enough for a small flow to get all that was asked for, and too little to be a wait. */
const GRACE: Patience = { interrupt: 1, timeLimit: 1 };
/** For work without which all is lost. A solver, for one, stops only between two extensions. */
const LONG_GRACE: Patience = { interrupt: Infinity, timeLimit: 5 };
const UNHURRIED: Patience = { interrupt: Infinity, timeLimit: Infinity };

export class Schedule {
  /** What is asked for, in order. */
  private readonly chores: Chore[];

  constructor(private readonly flags: SolveFlags) {
    this.chores = (Object.keys(COSTS) as Chore[]).filter(
      (chore) => chore === "summary" || flags[chore],
    );
  }

  beginReading(): void {
    const { timeLimit } = this.flags;
    const patience = { ...GRACE, interrupt: 0 };
    tellSupervisor({ kind: "stage", doing: "reading", loss: "nothing was solved", patience });
    if (timeLimit !== undefined) tellSupervisor({ kind: "time-limit", seconds: timeLimit });
  }

  /** Returns the solver's time limit, which leaves room for the chores. */
  beginSolving(isStepped: boolean): number | undefined {
    const { output, report, timeLimit } = this.flags;
    tellSupervisor({
      kind: "stage",
      doing: "solving",
      loss: "the solver had not handed over a flow, so nothing was written",
      patience: (output ?? report) ? LONG_GRACE : GRACE,
    });
    if (timeLimit === undefined) return undefined;
    const cost = this.chores.reduce((sum, chore) => sum + COSTS[chore], 0);
    return (
      Math.max(0, timeLimit - process.uptime()) / (1 + cost * (isStepped ? STEPPED_DISCOUNT : 1))
    );
  }

  /**
   * @param printout What to print in place of the results if this chore and all later are skipped.
   */
  begin(chore: Chore, printout: (skipped: readonly Chore[]) => Printout): void {
    const skipped = this.chores.slice(this.chores.indexOf(chore));
    tellSupervisor({
      kind: "stage",
      doing: WORDS[chore].doing,
      loss: `skipped ${skipped.map((later) => WORDS[later].result).join(", ")}`,
      printout: printout(skipped),
      patience: this.patienceFor(skipped),
    });
  }

  /** The results are about to be printed, which takes no time. */
  end(): void {
    const patience = UNHURRIED;
    tellSupervisor({ kind: "stage", doing: "printing", loss: "all files are whole", patience });
  }

  /** The file that holds the flow is what makes a stopped run worth anything. */
  private patienceFor(rest: readonly Chore[]): Patience {
    if (rest.includes("output")) return UNHURRIED;
    const isUnsaved = !this.chores.includes("output") && rest.includes("report");
    return isUnsaved ? LONG_GRACE : GRACE;
  }
}
