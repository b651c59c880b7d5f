import { basename, resolve } from "node:path";
import {
  InputError,
  type Network,
  type Solution,
  type SolveOptions,
  solveAsync,
} from "@ideflow/core";
import { flowChunks } from "@ideflow/network";
import { reportChunks } from "@ideflow/render";
import { type Verdict, verify } from "@ideflow/verify";
import { type Command, Option } from "commander";
import { double, nonNegative, whole } from "../arguments.js";
import { EXIT } from "../exit.js";
import { examples } from "../help.js";
import { onInterrupt } from "../interrupt.js";
import { type NetworkFlags, readNetwork, withNetworkInput } from "../network-input.js";
import { checkOutput, write } from "../output/files.js";
import { ProgressDisplay } from "../output/progress.js";
import {
  statisticsJson,
  statisticsText,
  summaryJson,
  summaryText,
  verdictJson,
  verdictText,
} from "../output/summary.js";
import { notice } from "../output/text.js";
import { traceChunks } from "../output/trace.js";
import { findSolver } from "../solvers.js";

interface Flags
  extends NetworkFlags,
    Pick<SolveOptions, "arithmetic" | "tieBreak" | "until" | "maxPhases" | "timeLimit"> {
  readonly algorithm: string;
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly verify?: boolean;
  readonly trace?: boolean;
  readonly stats?: boolean;
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("compute an IDE and print a summary")
    .option("-o, --output <file>", "write the flow file")
    .option("--report <file>", "write an interactive HTML report")
    .option("--json", "print the summary as JSON")
    .option("--verify", "check the result with the independent verifier")
    .option("--trace", "explain each phase")
    .option("--stats", "print run statistics and the paper's bounds")
    .option(
      "--algorithm <name|module>",
      "event; extension, acyclic or general (Algorithms 1, 2, 3); or a module's path",
      "event",
    )
    .addOption(
      new Option("--arithmetic <kind>", "float approximates, for heavy congestion")
        .choices(["exact", "float"])
        .default("exact"),
    )
    .addOption(
      new Option("--tie-break <rule>", "among equally good edges")
        .choices(["first", "last", "proportional"])
        .default("first"),
    )
    .option("--until <time>", "stop at this time of the flow", nonNegative)
    .option("--max-phases <count>", "stop after this many phases", whole)
    .option("--time-limit <seconds>", "stop after this long on the clock", double);
  withNetworkInput(command)
    .addHelpText(
      "after",
      examples(
        "ideflow solve network.json -o flow.json --verify",
        "ideflow solve SiouxFalls_net.tntp --trips SiouxFalls_trips.tntp --sink 10 --report report.html",
        "ideflow solve roads.csv --sink centre --inflow north:0:30:36 --arithmetic float",
      ),
    )
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  const solver = await findSolver(flags.algorithm);
  const { network, format } = readNetwork(path, flags);
  if (format !== "json" && !(flags.trips ?? flags.inflows ?? flags.inflow)) {
    throw new InputError(
      `${path} holds no demand; give some with ${format === "tntp" ? "--trips" : "--inflows or --inflow"}`,
    );
  }
  const { output, report } = flags;
  if (output && report && resolve(output) === resolve(report))
    throw new InputError("--output and --report name the same file");
  checkOutput(output);
  checkOutput(report);

  const cancel = new AbortController();
  const stopListening = onInterrupt(() => cancel.abort());
  const solution = await solveShowingProgress(network, { ...flags, solver, signal: cancel.signal });
  if (output !== undefined) await write(output, flowChunks(solution.flow));
  if (!cancel.signal.aborted) stopListening();
  if (report !== undefined)
    await write(
      report,
      reportChunks(solution.flow, { title: path === "-" ? undefined : basename(path) }),
    );

  const verdict = flags.verify ? verify(solution.flow) : undefined;
  await print(solution, verdict, flags);
  if (solution.status === "unsettled")
    notice("the inflow lasts forever and the flow has not settled; say where to stop with --until");
  const isLimited = ["max-phases", "time-limit", "unsettled"].includes(solution.status);
  process.exitCode ??= verdict?.violation ? EXIT.notAnIde : isLimited ? EXIT.limit : EXIT.done;
}

async function solveShowingProgress(network: Network, options: SolveOptions): Promise<Solution> {
  if (
    network.hasLastingInflow &&
    (options.until ?? options.maxPhases ?? options.timeLimit) === undefined
  ) {
    notice(
      "the inflow lasts forever; without --until, the run goes on for a while to see if the flow settles",
    );
  }
  const display = new ProgressDisplay(network, options);
  try {
    return await solveAsync(network, {
      ...options,
      onProgress: (progress) => display.update(progress),
    });
  } finally {
    display.clear();
  }
}

async function print(
  solution: Solution,
  verdict: Verdict | undefined,
  flags: Flags,
): Promise<void> {
  // Standard output takes one kind of thing: a file, or JSON, or text.
  const carriesFile = flags.output === "-" || flags.report === "-";
  const emit = async (chunks: Iterable<string>, isAside: boolean): Promise<void> => {
    if (!isAside) return write(undefined, chunks);
    for (const chunk of chunks) process.stderr.write(chunk);
  };
  if (flags.trace) await emit(traceChunks(solution), carriesFile || flags.json === true);
  if (flags.json) {
    const extras = {
      statistics: flags.stats && statisticsJson(solution),
      verdict: verdict && verdictJson(verdict),
    };
    return emit(
      [`${JSON.stringify({ ...summaryJson(solution), ...extras }, null, 2)}\n`],
      carriesFile,
    );
  }
  const sections = [summaryText(solution)];
  if (flags.stats || flags.trace || flags.algorithm !== "event")
    sections.push(statisticsText(solution));
  if (verdict) sections.push(verdictText(verdict, solution.flow));
  return emit([sections.join("\n")], carriesFile);
}
