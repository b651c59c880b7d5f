import { Rational } from "@ideflow/rational";

/** Control characters in a user's ids must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Lines with their cells in columns. */
export function table(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  const line = (row: readonly string[]): string =>
    row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ");
  return cells.map((row) => `${indent}${line(row).trimEnd()}\n`).join("");
}

/** A term and its value, if it has one. */
export type Figure = readonly [term: string, value: string | null | undefined | false];

/** An indented table of those figures that have a value. */
export function figureTable(figures: readonly Figure[]): string {
  return table(
    figures.flatMap(([term, value]) => (value ? [[term, value]] : [])),
    "  ",
  );
}

export function count(number: number, noun: string): string {
  // `toLocaleString` would load the locale data, which takes longer than solving a small network.
  return `${String(number).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Some digits, but all of those before the point. */
export function rounded(value: number, digits: number): string {
  return Rational.fromDouble(value).toDecimal(Math.max(digits, Math.abs(value).toFixed(0).length));
}

/** A share as a percentage, to the two digits that matter. */
export function percent(value: number): string {
  return value > 0 && value < 1e-4 ? "less than 0.01%" : `${Number((100 * value).toPrecision(2))}%`;
}

export function capitalised(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

/** A measure of error, to the two digits that matter. */
export function share(value: number): string {
  return value === 0 ? "0" : value < 0.01 ? value.toExponential(1) : value.toPrecision(2);
}
