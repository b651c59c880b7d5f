import { InputError } from "@ideflow/network";
import { positive, within } from "@ideflow/network/internal";
import { amount, type Draft, INFINITE } from "../draft.js";
import { splitLines, words } from "./lines.js";

const COLUMNS = ["init_node", "term_node", "capacity", "free_flow_time"];
const USUAL_POSITIONS = [0, 1, 2, 4];

/** Reads a `_net.tntp` file. */
export function readLinks(draft: Draft, name: string, text: string): void {
  const { metadata, heading, rows } = splitLines(text);
  if (rows.length === 0) throw new InputError("there are no links in this file");
  if (/^\s*origin/i.test(rows[0]?.text ?? "")) {
    throw new InputError("this is a trip table; give the _net file, and this one with --trips");
  }
  const named = COLUMNS.map((column) => words(heading.toLowerCase()).indexOf(column));
  const positions = named.includes(-1) ? USUAL_POSITIONS : named;
  const width = usualWidth(rows.map((row) => words(row.text).length));
  const firstThruNode = amount(
    "<FIRST THRU NODE>",
    metadata.get("FIRST THRU NODE") ?? "0",
  ).toNumber();
  const period = positive("--capacity-period", draft.options.capacityPeriod ?? 60);
  const gloss = period.equals(60) ? " (per hour, with times in minutes)" : "";
  draft.assumptions.push(
    `capacities taken as vehicles per ${period.toDisplay()} units of time${gloss}`,
  );

  rows.forEach((row, i) => {
    within(`line ${row.line}`, () => {
      const fields = fieldsOf(row.text, width, Math.max(...positions) + 1);
      const [from, to, capacityText, timeText = ""] = positions.map((position) => fields[position]);
      if (!from || !to) throw new InputError("a node is missing");
      draft.nodeIds.add(from).add(to);
      const capacity = amount("capacity", capacityText);
      if (capacity.sign === 0) return draft.count("link(s) of capacity 0 dropped");
      if (draft.sink === undefined) {
        for (const node of [from, to]) if (Number(node) < firstThruNode) draft.zones.add(node);
      } else if (to !== draft.sink && Number(to) < firstThruNode) {
        return draft.count("link(s) into zones other than the sink dropped");
      }
      const time = INFINITE.test(timeText) ? "inf" : amount("free-flow time", timeText);
      const transitTime = draft.transitTime(time, "1/100");
      if (!transitTime) return;
      const place = `${name}: line ${row.line}`;
      draft.edges.push({ id: i + 1, from, to, capacity: capacity.div(period), transitTime, place });
    });
  });

  const announced = metadata.get("NUMBER OF LINKS");
  if (announced !== undefined && Number(announced) !== rows.length) {
    draft.warnings.push(
      `${name} announces ${announced} links but has ${rows.length}; is it whole?`,
    );
  }
}

function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** A field that is empty must not let the later ones slide into its place. */
function fieldsOf(text: string, width: number, needed: number): string[] {
  const fields = words(text);
  const cells = text
    .trim()
    .split("\t")
    .map((cell) => cell.replace(";", "").trim());
  const filled = cells.filter((cell) => cell !== "").length;
  const hasGap = cells.slice(0, needed).includes("");
  // Every row may have the same gap. Padding with tabs, by contrast, leaves many.
  const hasOneGap = hasGap && cells.slice(0, -1).filter((cell) => cell === "").length === 1;
  if (fields.length === width && width >= needed && !(hasOneGap && width < 10)) return fields;
  if (filled === fields.length && cells.length >= needed && fields.length <= width) return cells;
  const expected = width >= needed ? `the other links have ${width}` : `a link needs ${needed}`;
  throw new InputError(
    `there are ${fields.length} fields, but ${expected}: ` +
      "tail, head, capacity, length, free-flow time, and so on",
  );
}
