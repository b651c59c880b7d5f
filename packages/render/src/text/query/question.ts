import type { Rational } from "@ideflow/rational";

/** What is asked about a flow, under the names of the options of `ideflow query`. */
export interface Query {
  readonly time: Rational;
  readonly edge?: readonly string[];
  readonly node?: readonly string[];
  readonly sink?: string;
  readonly path?: string;
  readonly nodePath?: string;
  readonly from?: string;
  readonly to?: string;
  /** Hears what the answer leaves out, or had to guess. */
  readonly onNotice: (text: string) => void;
}
