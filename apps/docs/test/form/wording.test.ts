import { expect, test } from "vitest";
import { inPageWords } from "../../src/form/wording.js";

test.each([
  [
    "give one with --sink and the table with --trips",
    "give one with “Sink” and the table with a “Trips” file",
  ],
  ["the time is 0; --zero-time replaces it", "the time is 0; “Zero time” replaces it"],
  ["only totals; solve with --by-sink. Or see --gap", "only totals. Or see “Gap”"],
  ["no demand; add --trips, or give --inflow", "no demand; add a “Trips” file"],
  ["try --column a=A --column b=B --column c=C", "try “Columns” a=A, b=B, c=C"],
  ["stopped (--max-phases) at 1.5 (really)", "stopped at 1.5 (really)"],
  ['no node "--sink; --verify (--x)" in a--b.csv', 'no node "--sink; --verify (--x)" in a--b.csv'],
])("%s", (message, words) => {
  expect(inPageWords(message)).toBe(words);
});
