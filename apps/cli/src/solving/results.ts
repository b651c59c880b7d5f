import type { Solution } from "@ideflow/core";
import {
  outlineJson,
  outlineText,
  statisticsJson,
  statisticsText,
  summaryJson,
  summaryText,
  verdictJson,
  verdictText,
} from "@ideflow/render/text";
import type { Verdict } from "@ideflow/verify";
import { isStandardOutput } from "../output/destination.js";
import type { Printout, StreamName } from "../supervision/protocol.js";
import type { SolveFlags } from "./flags.js";

/** What `solve` prints, as text or as JSON. It is ready to be printed at each point on the way. */
export class Results {
  /** Standard output takes one kind of thing: a file, or JSON, or text. */
  readonly stream: StreamName;
  private sections: string[] = [];
  private json: object = {};

  constructor(
    private readonly solution: Solution,
    private readonly flags: SolveFlags,
  ) {
    this.stream = [flags.output, flags.report].some(isStandardOutput) ? "stderr" : "stdout";
    if (flags.json) this.json = outlineJson(solution);
    else this.sections = [outlineText(solution)];
  }

  addSummary(): void {
    const { solution } = this;
    const { json, stats, trace, algorithm = "event" } = this.flags;
    if (json) {
      this.json = { ...summaryJson(solution), statistics: stats && statisticsJson(solution) };
      return;
    }
    // Whoever picks one of the paper's algorithms, or a variant, is studying it.
    const isStudy = !["event", "thin-flow", "stepped"].includes(algorithm);
    this.sections = [summaryText(solution)];
    if (stats || trace || isStudy) this.sections.push(statisticsText(solution));
  }

  addVerdict(verdict: Verdict): void {
    const { flow } = this.solution;
    this.json = { ...this.json, verdict: verdictJson(verdict, flow) };
    this.sections.push(verdictText(verdict, flow));
  }

  printout(skipped: readonly string[]): Printout {
    const json = { ...this.json, ...(skipped.length > 0 && { skipped }) };
    const sections = skipped.includes("verify")
      ? [...this.sections, "The flow was not checked.\n"]
      : this.sections;
    const content = this.flags.json ? `${JSON.stringify(json, null, 2)}\n` : sections.join("\n");
    return { stream: this.stream, content };
  }
}
