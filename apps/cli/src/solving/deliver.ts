// All that follows the solving. What matters most comes first, since time may run out at any point.
import { basename } from "node:path";
import type { AutoSolution } from "@ideflow/auto";
import type { Status } from "@ideflow/core";
import { flowChunks } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { type About, reportChunks } from "@ideflow/render";
import { aboutSolution, traceChunks } from "@ideflow/render/text";
import type { Verdict } from "@ideflow/verify";
import { EXIT } from "../exit.js";
import { aboutFlow } from "../output/about.js";
import { write } from "../output/files.js";
import { interruption, tellSupervisor } from "../supervision/supervised.js";
import { notice } from "../text.js";
import type { SolveFlags } from "./flags.js";
import { Results } from "./results.js";

/** The results of a solve, in the order in which they are produced. */
const RESULTS = {
  output: { doing: "writing the flow file", name: "the flow file" },
  summary: { doing: "working out the summary", name: "the summary's figures" },
  verify: { doing: "verifying", name: "the verification" },
  report: { doing: "writing the report", name: "the report" },
  trace: { doing: "tracing", name: "the trace" },
};
type Result = keyof typeof RESULTS;

const LIMITS: readonly Status[] = ["max-phases", "time-limit", "unsettled"];

/** @param imported What the import of the network at `path` had to say. */
export async function deliver(
  solution: AutoSolution,
  path: string,
  imported: About,
  flags: SolveFlags,
): Promise<void> {
  const { flow, status } = solution;
  const results = new Results(solution, flags);
  const wanted = (Object.keys(RESULTS) as Result[]).filter(
    (key) => key === "summary" || flags[key],
  );
  const skipped: Result[] = [];
  const begin = (result: Result): void => {
    const rest = wanted.slice(wanted.indexOf(result));
    tellSupervisor({
      kind: "stage",
      doing: RESULTS[result].doing,
      loss: `skipped ${rest.map((later) => RESULTS[later].name).join(", ")}`,
      printout: results.printout([...skipped, ...rest]),
      // The first file that holds the flow is what makes a stopped run worth anything.
      onInterrupt: rest.includes(flags.output ? "output" : "report") ? "finish" : "hurry",
      outlastsTimeLimit: result === "output",
    });
  };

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
    verdict = await solution.check();
    results.addVerdict(verdict);
  }

  if (flags.report !== undefined) {
    begin("report");
    const title = path === "-" ? undefined : basename(path);
    const { settings, ...reduction } = aboutFlow(flow);
    const about = {
      ...reduction,
      ...imported,
      ...aboutSolution({ ...solution, verdict }, flags.tieBreak),
    };
    await write(flags.report, reportChunks(flow, { title, about }));
  }

  if (flags.trace) {
    begin("trace");
    if (results.stream === "stdout" && !flags.json) await write(undefined, traceChunks(solution));
    else for (const chunk of traceChunks(solution)) process.stderr.write(chunk);
  }

  const loss = "all files are whole";
  tellSupervisor({
    kind: "stage",
    doing: "printing",
    loss,
    onInterrupt: "finish",
    outlastsTimeLimit: true,
  });
  const { stream, content } = results.printout(skipped);
  process[stream].write(content);
  if (skipped.length > 0) notice("interrupted; skipped the verification");
  const isLimited = LIMITS.includes(status);
  process.exitCode = verdict?.violation ? EXIT.notAnIde : isLimited ? EXIT.limit : EXIT.done;
}
