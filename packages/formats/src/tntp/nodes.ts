import { InputError } from "@ideflow/network";
import { within } from "@ideflow/network/internal";
import { coordinate, type Draft } from "../draft.js";
import { splitLines, words } from "./lines.js";

/** Reads a `_node.tntp` file: rows of node, X and Y, below an optional heading. */
export function readTntpNodes(draft: Draft, name: string, text: string): void {
  const { rows } = splitLines(text);
  const first = rows.findIndex((row) => /^[-+.\d]/.test(words(row.text)[1] ?? ""));
  if (first < 0) throw new InputError("there are no rows of node, X and Y in this file");
  const swapped = /^\S+ y\S* x/i.test(words(rows[first - 1]?.text ?? "").join(" "));
  for (const row of rows.slice(first)) {
    within(`line ${row.line}`, () => {
      const [id = "", ...position] = words(row.text);
      const [x, y] = swapped ? [position[1], position[0]] : position;
      const place = `${name}: line ${row.line}`;
      draft.nodes.push({ id, x: coordinate("X", x), y: coordinate("Y", y), place });
    });
  }
}
