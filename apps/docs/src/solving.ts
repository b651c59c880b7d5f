import { eventSolver, type Progress, type Solution, solveAsync } from "@ideflow/core";
import { decode } from "@ideflow/gadgets";
import { type Flow, flowChunks, parseNetwork } from "@ideflow/network";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { type Verdict, verify } from "@ideflow/verify";
import type { Outcome, Settings } from "./protocol.js";

const SOLVERS = {
  event: eventSolver,
  extension: extensionSolver,
  acyclic: acyclicSolver,
  general: generalSolver,
};
const REPORT_SECONDS = 0.1;

export async function solveAndVerify(
  text: string,
  settings: Settings,
  signal: AbortSignal,
  report: (text: string) => void,
): Promise<Outcome> {
  const { algorithm, tieBreak, arithmetic, until } = settings;
  let reportedAt = 0;
  const onProgress = ({ time, phases, longestNumber, seconds }: Progress): void => {
    if (seconds < reportedAt + REPORT_SECONDS) return;
    reportedAt = seconds;
    report(
      `Time ${time.toDisplay(5)}, ${phases} phases${longestNumber ? `, numbers of ${longestNumber} bits` : ""}`,
    );
  };
  const options = {
    solver: SOLVERS[algorithm],
    tieBreak,
    arithmetic,
    until: until.trim() || undefined,
    signal,
    onProgress,
  };
  const solution = await solveAsync(parseNetwork(text), options);
  report("Verifying");
  const { flow } = solution;
  const verdict = verify(flow);
  const lines = [verdictLine(verdict, flow), ...remarks(solution)];
  return { flow: [...flowChunks(flow)].join(""), isEquilibrium: verdict.isEquilibrium, lines };
}

function verdictLine({ violation, deviation }: Verdict, { until }: Flow): string {
  if (violation) return `Not an IDE: ${violation.message}.`;
  const what = until ? `a partial IDE up to time ${until.toDisplay()}` : "an IDE";
  if (!deviation) return `Verified exactly: this is ${what}.`;
  const error = Math.max(deviation.detour, deviation.imbalance);
  return `Verified: this is ${what}, with a relative error of at most ${error.toExponential(1)}.`;
}

function* remarks({ flow, status, longTerm }: Solution): Generator<string> {
  if (status === "cancelled") yield "The run was cancelled.";
  if (longTerm?.kind === "undecided")
    yield "The inflow lasts forever; no steady or periodic state was proved.";
  if (longTerm?.kind === "steady")
    yield `A steady state begins at time ${longTerm.start.toDisplay()}.`;
  if (longTerm?.kind === "periodic")
    yield `The flow repeats with period ${longTerm.period.toDisplay()}.`;
  if (longTerm?.kind === "growing") yield "Queues grow without end.";
  if (!flow.network.meta.formula || !flow.terminationTime) return;
  try {
    const { question, assignment } = decode(flow);
    yield `To the question “${question.problem}” this IDE answers ${assignment ? `yes, with the assignment ${assignment.join(" ")}` : "no"}.`;
  } catch (error) {
    yield `The flow cannot be decoded: ${(error as Error).message}.`;
  }
}
