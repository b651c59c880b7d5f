// What the page and its worker say to each other.

import type { ReductionOptions } from "@ideflow/gadgets";
import type { ArithmeticKind } from "@ideflow/network";

export interface Settings {
  algorithm: "event" | "extension" | "acyclic" | "general";
  tieBreak: "first" | "last" | "proportional";
  arithmetic: ArithmeticKind;
  /** Empty for no stopping point. */
  until: string;
}

export type Request =
  | { readonly kind: "example"; readonly name: "oscillator" | "grid" }
  | ({ readonly kind: "formula"; readonly text: string } & ReductionOptions)
  | { readonly kind: "import"; readonly files: readonly File[]; readonly sink: string }
  | ({ readonly kind: "solve"; readonly network: string } & Settings)
  | { readonly kind: "cancel" };

export interface Outcome {
  /** The text of the flow file. */
  readonly flow: string;
  readonly isEquilibrium: boolean;
  /** The verifier's verdict, and whatever else there is to say. */
  readonly lines: readonly string[];
}

/** Any number of `progress` replies come first, and then one of the others. */
export type Reply =
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "network"; readonly text: string; readonly notices: readonly string[] }
  | { readonly kind: "solved"; readonly outcome: Outcome }
  | { readonly kind: "error"; readonly message: string };
