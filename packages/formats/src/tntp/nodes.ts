import { InputError, within } from "@ideflow/network";
import type { Draft, Source } from "../draft/draft.js";
import { coordinate } from "../draft/fields.js";
import { columnsOf } from "./headings.js";
import { splitLines, words } from "./lines.js";

/** Reads a `_node.tntp` file: rows of node, X and Y, or as an optional heading says. */
export function readTntpNodes(draft: Draft, { name, text }: Source): void {
  const { rows, comments } = splitLines(text);
  const first = rows.findIndex((row) => /^[-+.\d]/.test(words(row.text)[1] ?? ""));
  if (first < 0) throw new InputError("there are no rows of node, X and Y in this file");
  const columns = columnsOf(rows[first - 1]?.text ?? comments.at(-1) ?? "");
  const [node, x, y] = [
    columns.candidates("node")[0],
    ...[/^(x|lon|lng|east)/, /^(y|lat|north)/].map((axis) =>
      columns.all.find((column) => axis.test(column.name)),
    ),
  ].map((column) => column?.position);
  const positions = x === undefined || y === undefined ? [0, 1, 2] : [node ?? 0, x, y];
  for (const row of rows.slice(first)) {
    within(`line ${row.line}`, () => {
      const fields = words(row.text);
      const [id = "", across, up] = positions.map((position) => fields[position]);
      const point =
        fields.length > 1 ? ([coordinate("X", across), coordinate("Y", up)] as const) : undefined;
      draft.addSite({ id, point, place: `${name}: line ${row.line}` });
    });
  }
}
