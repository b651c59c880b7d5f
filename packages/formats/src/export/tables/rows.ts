import type { Rational } from "@ideflow/rational";

/** `null` leaves a cell empty. */
export type Cell = string | number | Rational | null;
export type Row = readonly Cell[];

/** What a table is asked for. */
export interface Request {
  readonly sink: string | undefined;
  readonly interval: Rational | undefined;
  /** Whether the figures have to be exact fractions. */
  readonly exact: boolean;
}
