// All that follows the solving. What matters most comes first, since time may run out at any point.
import { basename } from "node:path";
import type { AutoSolution } from "@ideflow/auto";
import type { Status } from "@ideflow/core";
import type { Imported } from "@ideflow/formats";
import { flowChunks } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { reportChunks } from "@ideflow/render";
import {
  aboutSolution,
  outlineJson,
  outlineText,
  statisticsJson,
  statisticsText,
  summaryJson,
  summaryText,
  traceChunks,
  verdictJson,
  verdictText,
} from "@ideflow/render/text";
import type { Verdict } from "@ideflow/verify";
import { EXIT } from "../exit.js";
import { notice } from "../notice.js";
import { aboutFlow } from "../output/about.js";
import { isStandardOutput } from "../output/destination.js";
import { jsonText, write } from "../output/files.js";
import type { Printout } from "../supervision/protocol.js";
import { enterStage, interruption } from "../supervision/supervised.js";
import type { SolveFlags } from "./flags.js";

/** The results of a solve, in the order in which they are produced. */
const RESULTS = {
  output: { doing: "writing the flow file", name: "the flow file" },
  summary: { doing: "computing the summary", name: "the summary's figures" },
  verify: { doing: "verifying", name: "the verification" },
  report: { doing: "writing the report", name: "the report" },
  trace: { doing: "writing the trace", name: "the trace" },
};
type Result = keyof typeof RESULTS;

const LIMITS: readonly Status[] = ["max-phases", "time-limit", "unsettled"];

export async function deliver(
  solution: AutoSolution,
  path: string,
  { notices, warnings, account }: Pick<Imported, "notices" | "warnings" | "account">,
  flags: SolveFlags,
): Promise<void> {
  const { flow, status, fallback } = solution;
  const { json, stats, trace } = flags;
  // Standard output takes one kind of thing: a file, or JSON, or text.
  const stream = [flags.output, flags.report].some(isStandardOutput) ? "stderr" : "stdout";
  let summary = json ? outlineJson(solution) : outlineText(solution);
  let verdict: Verdict | undefined;
  /** What there is to print so far. */
  const printout = (missing: readonly Result[]): Printout => {
    if (typeof summary === "string") {
      const check = missing.includes("verify")
        ? "The flow was not checked.\n"
        : verdict && verdictText(verdict, flow);
      return { stream, content: check ? `${summary}\n${check}` : summary };
    }
    const skipped = missing.length > 0 ? missing : undefined;
    const content = jsonText({
      ...summary,
      fallback,
      account: account.length > 0 ? account : undefined,
      warnings: warnings.length > 0 ? warnings : undefined,
      verdict: verdict && verdictJson(verdict, flow),
      skipped,
    });
    return { stream, content };
  };
  const wanted = (Object.keys(RESULTS) as Result[]).filter(
    (key) => key === "summary" || flags[key],
  );
  const skipped: Result[] = [];
  const begin = (result: Result): void => {
    const rest = wanted.slice(wanted.indexOf(result));
    const loss = `skipped ${rest.map((later) => RESULTS[later].name).join(", ")}`;
    // The first file that holds the flow is what makes a stopped run worth anything.
    const isUnsaved = rest.includes(flags.output ? "output" : "report");
    enterStage(RESULTS[result].doing, loss, isUnsaved ? "finish" : "hurry", {
      printout: printout([...skipped, ...rest]),
      outlastsTimeLimit: result === "output",
    });
  };

  if (flags.output !== undefined) {
    begin("output");
    await write(flags.output, flowChunks(flow));
    if (!dynamicsOf(flow).knowsSinks)
      notice(
        "the flow file has only the total flow on each edge; to use it with verify or --sink, solve with --by-sink",
      );
  }

  begin("summary");
  summary = json
    ? { ...summaryJson(solution), statistics: stats && statisticsJson(solution) }
    : summaryText(solution) + (stats ? `\n${statisticsText(solution)}` : "");

  if (flags.verify && interruption.aborted) skipped.push("verify");
  else if (flags.verify) {
    begin("verify");
    verdict = await solution.check();
  }

  if (flags.report !== undefined) {
    begin("report");
    const title = path === "-" ? undefined : basename(path);
    const origin = aboutSolution({ ...solution, verdict }, flags.tieBreak);
    const said = [...account, ...notices, ...solution.notices];
    const about = { ...aboutFlow(flow), ...origin, notices: said, warnings };
    await write(flags.report, reportChunks(flow, { title, about }));
  }

  if (trace && flow.step) notice("a flow in steps has no trace");
  else if (trace) {
    begin("trace");
    if (stream === "stdout" && !json) await write(undefined, traceChunks(solution));
    else for (const chunk of traceChunks(solution)) process.stderr.write(chunk);
  }

  enterStage("printing", "all files are whole", "finish", { outlastsTimeLimit: true });
  process[stream].write(printout(skipped).content);
  if (skipped.length > 0) notice("interrupted; skipped the verification");
  const isLimited = LIMITS.includes(status);
  process.exitCode = verdict?.violation ? EXIT.notVerified : isLimited ? EXIT.limit : EXIT.done;
}
