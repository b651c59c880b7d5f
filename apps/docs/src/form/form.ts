// All that the page's controls show. The network and its flow follow from this alone.
import type { ReductionOptions } from "@ideflow/gadgets";
import type { ChosenFile } from "./files.js";
import type { ImportValues } from "./import-controls.js";
import type { Settings } from "./settings.js";

export const PRESETS = {
  "rush-hour": "A town at rush hour",
  "two-sinks": "Two sinks",
  braess: "Braess's paradox",
  "non-terminating": "The flow that never ends",
  oscillator: "The oscillator of Figure 4",
  grid: "A grid of streets",
};

export type PresetName = keyof typeof PRESETS;

export interface FormulaSource extends ReductionOptions {
  readonly kind: "formula";
  /** As DIMACS. */
  readonly formula: string;
}

export interface FilesSource {
  readonly kind: "files";
  readonly files: readonly ChosenFile[];
  readonly options: ImportValues;
}

/** Where the network comes from. Editing it, as a drawing or as text, makes it a `"text"`. */
export type Source =
  | { readonly kind: "preset"; readonly name: PresetName }
  | { readonly kind: "text"; readonly text: string }
  | FormulaSource
  | FilesSource;

export interface Form {
  readonly source: Source;
  readonly settings: Settings;
}
