// The three CSV tables: edges, inflows and coordinates.
import { InputError } from "@ideflow/network";
import { positive, quote } from "@ideflow/network/internal";
import { amount, coordinate, type Draft, INFINITE } from "../draft.js";
import { readTable } from "./table.js";

function nodeId(role: string, cell: string): string {
  if (cell === "") throw new InputError(`the cell for ${role} is empty`);
  return cell;
}

function noteIgnored(draft: Draft, name: string, ignored: readonly string[]): void {
  if (ignored.length === 0) return;
  draft.assumptions.push(`ignored in ${name}: ${ignored.slice(0, 30).map(quote).join(", ")}`);
}

/** The unit of time at the end of a column's name, such as `capacity (veh/h)`, in seconds. */
function secondsIn(heading: string): number | undefined {
  const unit = /[^a-z](s|secs?|seconds?|mins?|minutes?|h|hr|hours?|vph)[)\]]?$/i.exec(heading)?.[1];
  return { s: 1, m: 60, h: 3600, v: 3600 }[unit?.charAt(0).toLowerCase() ?? ""];
}

export function readEdgeTable(draft: Draft, name: string, text: string): void {
  const table = readTable(draft, text, {
    needed: ["from", "to", "capacity", "transitTime"],
    optional: ["id"],
    numeric: ["capacity", "transitTime"],
  });
  const period = positive("--capacity-period", draft.options.capacityPeriod ?? 1);
  const per = period.equals(1) ? "unit" : `${period.toDisplay()} units`;
  draft.assumptions.push(`capacities taken per ${per} of transit time, inflow rates per unit`);
  noteIgnored(draft, name, table.ignored);
  const [capacityName = "", timeName = ""] = [
    table.heading("capacity"),
    table.heading("transitTime"),
  ];
  const ratio = (secondsIn(capacityName) ?? NaN) / (secondsIn(timeName) ?? NaN);
  if (!Number.isNaN(ratio) && ratio !== 1 && draft.options.capacityPeriod === undefined) {
    const period = ratio > 1 ? `${ratio}` : `1/${Math.round(1 / ratio)}`;
    draft.warnings.push(
      `${quote(capacityName)} and ${quote(timeName)} seem to have different units of time, ` +
        `which were not converted; --capacity-period ${period} does that`,
    );
  }
  let position = 0;
  table.forEach((cell, line) => {
    position++;
    const [from, to] = [
      draft.noteNode(nodeId("from", cell("from"))),
      draft.noteNode(nodeId("to", cell("to"))),
    ];
    const capacity = amount("capacity", cell("capacity")).div(period);
    const time = cell("transitTime");
    const transitTime = draft.transitTime(
      INFINITE.test(time) ? "inf" : amount("transit time", time),
    );
    const place = `${name}: line ${line}`;
    if (transitTime)
      draft.edges.push({ id: cell("id") || position, from, to, capacity, transitTime, place });
  });
}

export function readInflowTable(draft: Draft, name: string, text: string): void {
  const table = readTable(draft, text, {
    needed: ["node", "start", "rate"],
    optional: ["end"],
    numeric: ["start", "end", "rate"],
  });
  const [unknown] = table.ignored;
  if (table.heading("end") === undefined && unknown !== undefined) {
    throw new InputError(
      `there is no column for end, so the inflow would last forever; if ${quote(unknown)} is that ` +
        "column, name it with --column end=NAME, and otherwise add an empty column end",
    );
  }
  noteIgnored(draft, name, table.ignored);
  table.forEach((cell, line) => {
    const lasts = cell("end") === "" || INFINITE.test(cell("end"));
    if (lasts) draft.count("inflow(s) without an end taken to last forever");
    draft.inflows.push({
      node: nodeId("node", cell("node")),
      start: amount("start", cell("start")),
      end: lasts ? null : amount("end", cell("end")),
      rate: amount("rate", cell("rate")),
      place: `${name}: line ${line}`,
    });
  });
}

export function readNodeTable(draft: Draft, name: string, text: string): void {
  const table = readTable(draft, text, {
    needed: ["node", "x", "y"],
    optional: [],
    numeric: ["x", "y"],
  });
  table.forEach((cell, line) => {
    const [x, y] = [coordinate("x", cell("x")), coordinate("y", cell("y"))];
    draft.nodes.push({
      id: draft.knownAs(nodeId("node", cell("node"))),
      x,
      y,
      place: `${name}: line ${line}`,
    });
  });
}
