import type { Rational } from "@ideflow/rational";

/** `null` leaves a cell empty. */
export type Cell = string | number | boolean | Rational | null;
export type Row = readonly Cell[];

/** What a table is asked for. */
export interface Request {
  readonly sink: string | undefined;
  readonly interval: Rational | undefined;
  /** Whether the figures have to be exact fractions. */
  readonly exact: boolean;
  readonly onNotice?: ((text: string) => void) | undefined;
}

/** A row that ends in some value. Where that jumps, a row with the value just before comes first. */
export function withJump(start: Row, before: Cell | undefined, value: Cell): Row[] {
  return before === undefined
    ? [[...start, value]]
    : [
        [...start, before],
        [...start, value],
      ];
}
