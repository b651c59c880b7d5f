// What a report says of itself: where its flow comes from, and how far to trust what is shown.
import type { About } from "../about.js";
import { counted, decimal, measure } from "../drawing/wording.js";
import { DIGITS } from "../recording/packing.js";
import { gapName, gapText } from "../text/kinds.js";
import type { Places, ViewerContent } from "../viewer-data.js";
import { element, type Fact, facts, section } from "./dom.js";
import type { ShownFlow } from "./shown-flow.js";

const FORECAST = "Times to the sink that reach beyond the end of this partial flow are forecasts.";

/** They stand first, since each may mean that all the rest is wrong. */
export function createWarnings({ warnings = [] }: About): HTMLElement[] {
  return warnings.map((warning) =>
    element("p", { class: "warning" }, element("strong", {}, "Warning: "), warning),
  );
}

export function createQuestion({ question, answer }: About): HTMLElement[] {
  if (!question && !answer) return [];
  const said = [
    question && element("p", {}, question),
    answer && element("p", { class: "answer" }, answer),
  ];
  return [section("Question", ...said.map((line) => line ?? ""))];
}

export function createProvenance(
  shown: ShownFlow,
  content: ViewerContent,
  about: About | undefined,
): HTMLElement {
  const { solver, settings = {}, verdict, notices = [] } = about ?? {};
  const { equilibrium, step, gap, phases, ending } = content.digest;
  // Settings of the same names take the place of what the flow says of itself.
  const rows = new Map([
    [step ? "steps" : "phases", decimal(phases)],
    ["solver", solver],
    ["step", step && measure(Number(step), shown.units.time, 6)],
    [gapName(equilibrium), gap === null ? undefined : gapText(gap, equilibrium)],
    ...Object.entries(settings),
  ]);
  const judgement = verdict ?? (about && "It was not verified for this report.");
  const forecast = equilibrium === "dynamic" && ending === "partial" ? [FORECAST] : [];
  const notes = [...layoutNote(content), ...forecast, ...notices, ...roundingNote(shown)];
  return section(
    "About this flow",
    judgement ? element("p", { class: "verdict" }, judgement) : "",
    facts([...rows].flatMap(([term, value]): Fact[] => (value ? [[term, value]] : []))),
    ...notes.map(note),
  );
}

export function note(words: string): HTMLElement {
  return element("p", { role: "note" }, words);
}

export function layoutNote({ positions, invented }: Places): string[] {
  if (invented === 0) return [];
  if (invented === positions.length)
    return ["The layout is invented: the nodes have no coordinates."];
  return [
    `The layout is partly invented: coordinates are missing for ${counted(invented, "node")}.`,
  ];
}

function roundingNote({ exact, recording: { tolerance } }: ShownFlow): string[] {
  if (exact) return [];
  const thinned =
    tolerance > 0
      ? `, and smoothed by at most ${decimal(100 * tolerance)}% of an edge's volume or longest queue`
      : "";
  return [`Values are rounded to ${DIGITS} digits${thinned}. The flow file has them in full.`];
}
