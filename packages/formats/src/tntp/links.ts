import { InputError, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Draft, listOf, type Source } from "../draft/draft.js";
import { amount, amountOrInfinite, limitLinks, scaled } from "../draft/fields.js";
import { reportLanes } from "../draft/lanes.js";
import type { Column } from "../headings/columns.js";
import { isPerLane } from "../headings/heading.js";
import { parseLengthUnit } from "../units/length.js";
import { TIME_UNITS } from "../units/time.js";
import { columnsOf } from "./headings.js";
import { linkLayout } from "./layout.js";
import { splitLines, words } from "./lines.js";

/** Reads a `_net.tntp` file. */
export function readLinks(draft: Draft, { name, text }: Source): void {
  limitLinks(text, /^[ \t]*[^\s<~#;]/);
  const { notices, options, timescale } = draft;
  const { metadata, comments, rows } = splitLines(text);
  if (rows.length === 0) throw new InputError("there are no links in this file");
  if (/^\s*origin/i.test(rows[0]?.text ?? "")) {
    throw new InputError("this is a trip table; give the _net file, and this one with --trips");
  }
  const width = usualWidth(rows.map((row) => words(row.text).length));
  const { columns, positions } = linkLayout(notices, name, comments, width);
  const toll = columns.all.find((column) => column.name === "toll")?.position ?? -1;
  const firstThruNode = amount(
    "<FIRST THRU NODE>",
    metadata.get("FIRST THRU NODE") ?? "0",
  ).toNumber();
  const [first, second] = new Set(listOf(options.sink).map(String));
  const onlySink = second === undefined ? first : undefined;

  const headers = [columns, columnsOf(metadata.get("ORIGINAL HEADER") ?? "")];
  const withUnit = (role: "capacity" | "transitTime" | "length"): Column | undefined =>
    headers.flatMap((header) => header.candidates(role)).find(({ unit }) => unit !== "");
  const span = timescale.spanOf(withUnit("transitTime"));
  const timeFactor = timescale.stateTransitTimes(span);
  const perPeriod = Rational.ONE.div(timescale.stateCapacities(withUnit("capacity"), TIME_UNITS.h));
  const lanes = lanesColumn(draft, name, columns.candidates("lanes")[0], withUnit("capacity"));
  draft.measures = {
    lengthUnit: parseLengthUnit(withUnit("length")?.unit ?? ""),
    times: span ? "stated" : "unstated",
  };

  rows.forEach((row, i) => {
    within(`line ${row.line}`, () => {
      const fields = fieldsOf(row.text, width, Math.max(...positions.slice(0, 4)) + 1);
      const [from, to, capacityText, timeText, length] = positions.map(
        (position) => fields[position],
      );
      if (!from || !to) throw new InputError("a node is missing");
      for (const node of [from, to]) {
        draft.ids.add(node);
        if (onlySink === undefined && Number(node) < firstThruNode) draft.closed.add(node);
      }
      const factor = lanes
        ? amount("number of lanes", fields[lanes.position]).mul(perPeriod)
        : perPeriod;
      const capacity = scaled(amountOrInfinite("capacity", capacityText), factor);
      if (!draft.carries(capacity)) return;
      if (onlySink !== undefined && to !== onlySink && Number(to) < firstThruNode) {
        return notices.count("link(s) into zones other than the sink dropped");
      }
      const transitTime = draft.transitTime(
        scaled(amountOrInfinite("free-flow time", timeText), timeFactor),
      );
      if (!transitTime) return;
      if (Number(fields[toll]) > 0)
        notices.count("toll(s) not used, since routes are chosen by travel time alone");
      const place = `${name}: line ${row.line}`;
      draft.edges.push({
        id: String(i + 1),
        from,
        to,
        capacity,
        transitTime,
        length: Number(length),
        isConnector: Number(timeText) === 0,
        place,
      });
    });
  });

  const announced = metadata.get("NUMBER OF LINKS");
  if (announced !== undefined && Number(announced) !== rows.length) {
    notices.warn(`${name} announces ${announced} links but has ${rows.length}; is it whole?`);
  }
}

/** The column of lanes, if the capacities are to be multiplied by it. */
function lanesColumn(
  draft: Draft,
  name: string,
  lanes: Column | undefined,
  capacity: Column | undefined,
): Column | undefined {
  const { capacityPer = capacity && isPerLane(capacity) ? "lane" : "link" } = draft.options;
  const arePerLane = capacityPer === "lane";
  if (lanes) reportLanes(draft, name, lanes, arePerLane);
  else if (arePerLane) {
    draft.notices.warn(
      `${name}: the capacities are per lane, but no column gives the lanes, so each link has one`,
    );
  }
  return arePerLane ? lanes : undefined;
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
