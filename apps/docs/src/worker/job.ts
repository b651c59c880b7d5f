import { solveAutoAsync } from "@ideflow/auto";
import type { Progress } from "@ideflow/core";
import { type Flow, flowChunks, type Network, networkChunks } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import { type About, viewerData } from "@ideflow/render";
import { aboutSolution, longNumbersText, longTermText, progressText } from "@ideflow/render/text";
import { type Verdict, verify } from "@ideflow/verify";
import type { Settings } from "../form/settings.js";
import { inPageWords } from "../form/wording.js";
import {
  findingOf,
  hasDemand,
  neutral,
  reductionOf,
  sentence,
  uncheckedFinding,
} from "./findings.js";
import { optionsOf } from "./options.js";
import type { Job, Reply } from "./protocol.js";
import { load } from "./sources.js";

/** What is solved without being asked: in work and not in seconds, so that a link gives one flow. */
const UNASKED = { edges: 400, phases: 5000 };
/** A text field with a larger network in it makes the page crawl. */
const MOST_ITEMS_AS_TEXT = 10_000;
const PROGRESS_SECONDS = 0.1;

type Send = (reply: Reply) => void;

/** Whatever happens, the last reply says that it is the last. */
export async function runJob(job: Job, signal: AbortSignal, send: Send): Promise<void> {
  try {
    await open(job, signal, send);
    send({ isLast: true });
  } catch (error) {
    send({ error: inPageWords((error as Error).message), isLast: true });
  }
}

async function open({ form, isAsked }: Job, signal: AbortSignal, send: Send): Promise<void> {
  const { source, settings } = form;
  const loaded = await load(source);
  if (!loaded) return send({ finding: neutral("No network yet:", "add the file that holds it.") });
  const { network, flow, account = [], warnings = [] } = loaded;
  const notices = [...account, ...(loaded.notices ?? [])].filter(
    (notice) => !warnings.includes(notice),
  );
  const networkText = source.kind === "text" ? undefined : (loaded.text ?? textOf(network));
  send({ networkText, notices: notices.map(inPageWords), warnings: warnings.map(inPageWords) });

  if (!hasDemand(network)) {
    const remedy = source.kind === "files" ? "a file of trips, or an inflow" : "an inflow";
    return send({ finding: neutral("No demand:", `add ${remedy} at a node of the drawing.`) });
  }
  if (flow && !isAsked) {
    const check = dynamicsOf(flow).knowsSinks ? async () => verify(flow) : undefined;
    return present(flow, {}, ["This is the file's flow; Solve computes a new one."], check, send);
  }
  const isWanted = isAsked || source.kind === "preset";
  if (!isWanted && loaded.isOverloaded && network.sinks.length > 1) {
    const detail = "see the warnings, and correct the units. Solve takes the demand as it is.";
    return send({ finding: neutral("Far more demand than the roads can carry:", detail) });
  }
  if (!isWanted && network.edges.length > UNASKED.edges) {
    const detail = `with ${network.edges.length} edges, this network waits for you to press Solve.`;
    return send({ finding: neutral("Ready:", detail) });
  }
  await solve(network, settings, isWanted ? Infinity : UNASKED.phases, signal, send);
}

async function solve(
  network: Network,
  settings: Settings,
  mostPhases: number,
  cancel: AbortSignal,
  send: Send,
): Promise<void> {
  const options = optionsOf(settings, network);
  let [phases, reportedAt] = [0, 0];
  // With `maxPhases` instead, a run with lasting inflow would not look for a period.
  const signal = {
    get aborted(): boolean {
      return cancel.aborted || phases >= mostPhases;
    },
  };
  const onProgress = (progress: Progress, solver: string): void => {
    phases = progress.phases;
    if (progress.seconds < reportedAt + PROGRESS_SECONDS) return;
    reportedAt = progress.seconds;
    const phrases = [
      progressText(progress, network, solver),
      longNumbersText(progress, network, options.equilibrium) ?? [],
    ];
    send({ progress: phrases.flat().map(sentence).join(" ") });
  };
  const solution = await solveAutoAsync(network, {
    ...options,
    verify: "later",
    signal,
    onProgress,
  });

  const { flow, status, longTerm, notices } = solution;
  const remarks = [...(longTerm ? [longTermText(longTerm, flow)] : []), ...notices].map(sentence);
  if (status === "cancelled") {
    remarks.unshift(cancel.aborted ? "The run was cancelled." : "Press Solve for the rest.");
  }
  const about = aboutSolution(solution, settings.tieBreak || undefined);
  await present(flow, about, remarks, solution.check, send);
}

/** The flow goes first, so that it is not lost if its check is cancelled. */
async function present(
  flow: Flow,
  origin: About,
  remarks: readonly string[],
  check: (() => Promise<Verdict>) | undefined,
  send: Send,
): Promise<void> {
  send({ progress: "Drawing" });
  const about = { ...origin, ...reductionOf(flow) };
  const answer = about.answer ? [`${about.question} This one answers ${about.answer}.`] : [];
  send({
    solved: {
      flowFile: new Blob([...flowChunks(flow)]),
      picture: viewerData(flow),
      about,
      remarks: [...answer, ...remarks],
    },
    progress: "Verifying",
  });
  send({ finding: check ? findingOf(await check(), flow) : uncheckedFinding(flow) });
}

function textOf(network: Network): string | undefined {
  const isShort =
    network.edges.length + network.demand.length * network.periods.length <= MOST_ITEMS_AS_TEXT;
  return isShort ? [...networkChunks(network)].join("") : undefined;
}
