// What the page and its worker say to each other.
import type { About, ViewerData } from "@ideflow/render";
import type { Form } from "../form/form.js";

/** Reads the network and solves it. */
export interface Job {
  readonly form: Form;
  /** Unless the user asked for it, only what is small is solved, and not far. */
  readonly isAsked: boolean;
}

export type Request = Job | "cancel";

export interface Finding {
  /** Only an exact proof about a network with demand is `"verified"`. */
  readonly tone: "verified" | "approximate" | "refuted" | "neutral";
  readonly headline: string;
  readonly detail: string;
}

export interface Solved {
  readonly flowFile: Blob;
  readonly picture: ViewerData;
  /** For the report. */
  readonly about: About;
  readonly remarks: readonly string[];
}

/** What has become of a form so far. */
export interface Outcome {
  /** The text of a network that was generated or imported, unless it is too long to show. */
  readonly networkText?: string | undefined;
  readonly notices?: readonly string[] | undefined;
  readonly warnings?: readonly string[] | undefined;
  readonly solved?: Solved | undefined;
  readonly finding?: Finding | undefined;
  readonly error?: string | undefined;
}

/** Each reply adds to the outcome, so that what is ready survives a worker that is ended. */
export interface Reply extends Outcome {
  readonly progress?: string;
  readonly isLast?: true;
}
