import { InputError, within } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Draft, listOf, type Source } from "../draft/draft.js";
import { amount, amountOrInfinite, limitLinks, scaled } from "../draft/fields.js";
import { reportLanes } from "../draft/lanes.js";
import type { Column, Columns } from "../headings/columns.js";
import { isPerLane } from "../headings/heading.js";
import { parseLengthUnit } from "../units/length.js";
import { TIME_UNITS } from "../units/time.js";
import { columnsOf } from "./headings.js";
import { linkLayout } from "./layout.js";
import { splitLines } from "./lines.js";

/** Reads a `_net.tntp` file. */
export function readLinks(draft: Draft, { name, text }: Source): void {
  limitLinks(text, /^[ \t]*[^\s<~#;]/);
  const { notices, options } = draft;
  const { metadata, comments, rows } = splitLines(text);
  if (rows.length === 0) throw new InputError("there are no links in this file");
  if (/^\s*origin/i.test(rows[0]?.text ?? "")) {
    throw new InputError("this is a trip table; give the _net file, and this one with --trips");
  }
  const { columns, positions, fieldsOf } = linkLayout(notices, name, comments, rows);
  const headers = [columns, columnsOf(metadata.get("ORIGINAL HEADER") ?? "")];
  const { timeFactor, capacityFactor, lanes } = settleUnits(draft, name, headers);
  const toll = columns.all.find((column) => column.name === "toll")?.position ?? -1;
  const firstThruNode = amount(
    "<FIRST THRU NODE>",
    metadata.get("FIRST THRU NODE") ?? "0",
  ).toNumber();
  const isZone = (node: string): boolean => Number(node) < firstThruNode;
  const [first, second] = new Set(listOf(options.sink).map(String));
  const onlySink = second === undefined ? first : undefined;

  const readLink = (fields: readonly string[], id: string, place: string): void => {
    const [from, to, capacityText, timeText, length] = positions.map(
      (position) => fields[position],
    );
    if (!from || !to) throw new InputError("a node is missing");
    for (const node of [from, to]) {
      draft.ids.add(node);
      if (onlySink === undefined && isZone(node)) draft.closed.add(node);
    }
    const factor = lanes
      ? amount("number of lanes", fields[lanes.position]).mul(capacityFactor)
      : capacityFactor;
    const capacity = scaled(amountOrInfinite("capacity", capacityText), factor);
    if (!draft.carries(capacity)) return;
    if (onlySink !== undefined && to !== onlySink && isZone(to)) {
      notices.count("link(s) into zones other than the sink dropped");
      return;
    }
    const transitTime = draft.transitTime(
      scaled(amountOrInfinite("free-flow time", timeText), timeFactor),
    );
    if (!transitTime) return;
    if (Number(fields[toll]) > 0)
      notices.count("toll(s) not used, since routes are chosen by travel time alone");
    const isConnector = Number(timeText) === 0;
    draft.edges.push({
      id,
      from,
      to,
      capacity,
      transitTime,
      length: Number(length),
      isConnector,
      place,
    });
  };
  rows.forEach(({ line }, i) => {
    within(`line ${line}`, () => readLink(fieldsOf(i), String(i + 1), `${name}: line ${line}`));
  });

  const announced = metadata.get("NUMBER OF LINKS");
  if (announced !== undefined && Number(announced) !== rows.length) {
    notices.warn(`${name} announces ${announced} links but has ${rows.length}; is it whole?`);
  }
}

/** @param headers The file's own, and then any other that may state the units. */
function settleUnits(
  draft: Draft,
  name: string,
  headers: readonly Columns[],
): { timeFactor: Rational; capacityFactor: Rational; lanes: Column | undefined } {
  const { timescale } = draft;
  const [capacity, time, length] = (["capacity", "transitTime", "length"] as const).map((role) =>
    headers.flatMap((header) => header.candidates(role)).find(({ unit }) => unit !== ""),
  );
  const span = timescale.spanOf(time);
  draft.measures = {
    lengthUnit: parseLengthUnit(length?.unit ?? ""),
    times: span ? "stated" : "unstated",
  };
  return {
    timeFactor: timescale.stateTransitTimes(span),
    capacityFactor: Rational.ONE.div(timescale.stateCapacities(capacity, TIME_UNITS.h)),
    lanes: lanesColumn(draft, name, headers[0]?.candidates("lanes")[0], capacity),
  };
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
