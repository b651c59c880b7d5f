// The menu "Start from".
import { figure10Formula, type ReductionOptions } from "@ideflow/gadgets";
import { draftText, EMPTY_DRAFT } from "../editor/draft.js";
import { type FilesSource, PRESETS, type PresetName, type Source } from "./form.js";

export const STARTS = {
  ...PRESETS,
  formula: "A 3SAT reduction",
  files: "Your files",
  blank: "A blank page",
};

export type Start = keyof typeof STARTS;

export const NO_FILES: FilesSource = { kind: "files", files: [], options: {} };

const BLANK = draftText(EMPTY_DRAFT);

/** What to look for. */
const CAPTIONS: Record<PresetName, string> = {
  "rush-hour":
    "Two suburbs drive to the centre. Click the bridge and widen it: where does the queue go?",
  "two-sinks": "Flow for two destinations shares one bridge and its queue, first in, first out.",
  braess: "Delete the shortcut from north to south, and the mean travel time falls.",
  "non-terminating": "With two sinks, flow can circle for ever although the demand has ended.",
  oscillator: "A constant inflow, and yet the flow keeps swinging between two routes.",
  grid: "Twelve sources and one sink, on two-way streets.",
};

export function sourceFor(start: Start): Source {
  if (start === "blank") return { kind: "text", text: BLANK };
  if (start === "files") return NO_FILES;
  if (start !== "formula") return { kind: "preset", name: start };
  const { variables, clauses } = figure10Formula;
  const lines = clauses.map((clause) => `${clause.join(" ")} 0\n`);
  const formula = `p cnf ${variables} ${clauses.length}\n${lines.join("")}`;
  return { kind: "formula", formula, problem: "use-edge", singleSource: false };
}

/** The entry that the menu shows. A network that was edited is none of them. */
export function startOf(source: Source): Start | undefined {
  if (source.kind === "text") return source.text === BLANK ? "blank" : undefined;
  return source.kind === "preset" ? source.name : source.kind;
}

export function captionOf(source: Source): string {
  return source.kind === "preset" ? CAPTIONS[source.name] : "";
}

export const PROBLEM_CONTROL = {
  label: "Problem",
  choices: {
    "avoid-edge": "Does the IDE avoid an edge?",
    "use-edge": "Does the IDE use an edge?",
    terminate: "Does the IDE end before a given time?",
    phases: "Does the IDE have few phases?",
    "ever-terminate": "Does the IDE ever end?",
  } satisfies Record<ReductionOptions["problem"], string>,
};
