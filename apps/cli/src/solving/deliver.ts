// All that follows the solving. What matters most comes first, since time may run out at any point.
import { basename } from "node:path";
import type { Solution, Status } from "@ideflow/core";
import { flowChunks } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { type About, reportChunks } from "@ideflow/render";
import { type Verdict, verify } from "@ideflow/verify";
import { EXIT } from "../exit.js";
import { aboutFlow } from "../output/about.js";
import { write } from "../output/files.js";
import { longTermText, stopText } from "../output/summary.js";
import { traceChunks } from "../output/trace.js";
import { verdictSentence } from "../output/verdict.js";
import { interruption } from "../supervision/supervised.js";
import { notice } from "../text.js";
import type { SolveFlags } from "./flags.js";
import type { Plan } from "./plan.js";
import { Results } from "./results.js";
import type { Chore, Schedule } from "./schedule.js";

export interface Solved {
  /** The network's file, and what its import had to say. */
  readonly path: string;
  readonly notices: readonly string[];
  readonly plan: Plan;
  readonly solution: Solution;
}

const LIMITS: readonly Status[] = ["max-phases", "time-limit", "unsettled"];

export async function deliver(
  solved: Solved,
  flags: SolveFlags,
  schedule: Schedule,
): Promise<void> {
  const { path, plan, solution } = solved;
  const { flow, status } = solution;
  const isLimited = LIMITS.includes(status);
  const results = new Results(solution, flags);
  const skipped: Chore[] = [];
  const begin = (chore: Chore): void =>
    schedule.begin(chore, (rest) => results.printout([...skipped, ...rest]));

  if (flags.output !== undefined) {
    begin("output");
    await write(flags.output, flowChunks(flow));
    if (!dynamicsOf(flow).knowsSinks)
      notice(
        "the flow file has each edge's total; verify and --sink need --by-sink, which keeps each sink's part",
      );
  }

  begin("summary");
  results.addSummary();

  let verdict: Verdict | undefined;
  if (flags.verify && interruption.aborted) skipped.push("verify");
  else if (flags.verify) {
    begin("verify");
    // A run that was cut short may not have found its step yet, and is held to its own claim.
    const tolerance = isLimited ? undefined : flags.gap;
    verdict = await (plan.check ? plan.check.verdict(flow, tolerance) : verify(flow));
    results.addVerdict(verdict);
  }

  if (flags.report !== undefined) {
    begin("report");
    const title = path === "-" ? undefined : basename(path);
    await write(flags.report, reportChunks(flow, { title, about: about(solved, flags, verdict) }));
  }

  if (flags.trace) {
    begin("trace");
    if (results.stream === "stdout" && !flags.json) await write(undefined, traceChunks(solution));
    else for (const chunk of traceChunks(solution)) process.stderr.write(chunk);
  }

  schedule.end();
  const { stream, content } = results.printout(skipped);
  process[stream].write(content);
  if (skipped.length > 0) notice("interrupted; skipped the verification");
  if (status === "unsettled") {
    const cause = flow.network.hasLastingInflow
      ? "the inflow lasts forever and the flow has not settled"
      : "the flow has not ended within the limits of a run, and may circle for ever";
    notice(`${cause}; say where to stop with --until`);
  }
  process.exitCode = verdict?.violation ? EXIT.notAnIde : isLimited ? EXIT.limit : EXIT.done;
}

function about({ notices, plan, solution }: Solved, flags: SolveFlags, verdict?: Verdict): About {
  const { flow, longTerm } = solution;
  const { settings, ...known } = aboutFlow(flow);
  return {
    ...known,
    notices,
    solver: plan.solver.name,
    settings: {
      ...settings,
      ...(!flow.step && { "tie-break": flags.tieBreak ?? "first" }),
      ...(flow.until && { "up to time": stopText(solution) }),
      ...(longTerm && { "long term": longTermText(longTerm, flow) }),
    },
    verdict: verdict && verdictSentence(verdict, flow),
  };
}
