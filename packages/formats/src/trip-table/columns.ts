// Which column of a list of trips or inflows is which. The same names serve for several roles.
import { InputError, quote } from "@ideflow/network";
import type { Table } from "../csv/table.js";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import { type Column, listed } from "../headings/columns.js";
import { namesOf } from "../headings/names.js";
import { spanIn, volumeIn } from "../units/time.js";

export interface TripColumns {
  readonly origin: Column | undefined;
  readonly destination: Column | undefined;
  readonly start: Column | undefined;
  readonly end: Column | undefined;
  /** They add up. */
  readonly amounts: readonly Column[];
  /** Whether the amounts are rates rather than volumes. */
  readonly isRate: boolean;
}

const [FROM, TO, LAST_RESORT] = [[["from"]], [["to"]], [["id", "name"]]];

export function tripColumns(draft: Draft, demand: Demand, table: Table): TripColumns {
  const found = {
    origin: table.take("origin"),
    destination: table.take("destination"),
    start: table.take("start"),
    end: table.take("end"),
  };
  const isOpen = (role: keyof typeof found, names: string[][]): Column | undefined =>
    found[role] ? undefined : table.columns.candidates(role, names)[0];
  const arePlaces = (columns: Column[], rival?: Column): boolean =>
    holdPlaces(draft, demand, table, columns, rival);

  // "from" and "to" are the ends of a trip or of a period, whichever the other columns leave.
  const [from, to] = [isOpen("origin", FROM), isOpen("destination", TO)];
  const rival = found.start ? undefined : isOpen("origin", LAST_RESORT);
  if (from && (!rival || arePlaces(to ? [from, to] : [from], rival))) {
    found.origin = table.take("origin", FROM);
    found.destination ??= table.take("destination", TO);
  }
  found.origin ??= table.take("origin", LAST_RESORT);
  const start = found.start ?? table.take("start", FROM);
  // A lone "to" straight after the start ends the period.
  const followsStart = start && (start !== found.start || to?.position === start.position + 1);
  if (to && !found.destination && (found.end || !start || (!followsStart && arePlaces([to])))) {
    found.destination = table.take("destination", TO);
  }
  const end = found.end ?? table.take("end", TO) ?? (start && table.take("end", [["duration"]]));
  const times = [start, end].flatMap((column) =>
    column && /^(from|to)$/.test(column.name) ? [column] : [],
  );
  if (times.length > 0)
    draft.notices.assume(`${listed(times)} in ${table.source.name} taken as times`);
  const { amount, isRate } = amountColumn(draft, table, start !== undefined);
  const named = table.columns.allNamed(
    isRate && !table.columns.named("volume") ? "rate" : "volume",
  );
  for (const column of named) table.columns.use(column);
  if (named.length > 1) draft.notices.assume(`${listed(named)} in ${table.source.name} added up`);
  return { ...found, start, end, amounts: named.length > 0 || !amount ? named : [amount], isRate };
}

/**
 * Decides by the cells whether columns hold nodes or times, and says so.
 *
 * @param rival The column that holds the origins if these do not.
 */
function holdPlaces(
  draft: Draft,
  demand: Demand,
  table: Table,
  columns: Column[],
  rival?: Column,
): boolean {
  const cells = columns.map((column) => table.values(column).map((id) => demand.isPlace(id)));
  const rows = (cells[0] ?? []).map((_, row) => cells.every((known) => known[row]));
  const roles = (names: Record<string, string>): string =>
    columns.map(({ name, text }) => `--column ${names[name]}=${text}`).join(" ");
  const asPlaces = roles({ from: "origin", to: "destination" });
  const asTimes = roles({ from: "start", to: "end" });
  const headings = columns.map(({ text }) => quote(text)).join(" and ");
  if (!rows.includes(true)) return false;
  const [starts = [], ends = []] = columns.map((column) => table.values(column));
  const runsBackwards = (end: string, row: number): boolean =>
    end !== "" && Number(end) <= Number(starts[row]);
  const couldBeTimes =
    rival && table.values(rival).every((id) => demand.isPlace(id)) && !ends.some(runsBackwards);
  const where = `${headings} in ${table.source.name}`;
  if (couldBeTimes && (rows.includes(false) || table.columns.has("rate"))) {
    draft.notices.warn(`${where} could also hold nodes; if they do, pass ${asPlaces}`);
    return false;
  }
  if (rows.includes(false)) {
    throw new InputError(
      `${headings} may hold nodes or times; say which with ${asPlaces}, or ${asTimes}`,
    );
  }
  draft.notices.doubt(`${where} taken to hold nodes (or else pass ${asTimes})`);
  return true;
}

/** A unit settles what an amount is. Without one, "demand" or "flow" is a rate if it has times. */
function amountColumn(
  draft: Draft,
  table: Table,
  hasTimes: boolean,
): { amount: Column | undefined; isRate: boolean } {
  const { columns, source } = table;
  const rate = columns.named("volume") ? undefined : table.take("rate");
  if (rate) return { amount: rate, isRate: true };
  const [sure = [], likely = []] = namesOf("volume");
  const vague = ["inflow", "flow", "demand"];
  const amount = table.take("volume", [
    ...(hasTimes ? [vague, sure] : [sure, vague]),
    likely,
    ["value"],
  ]);
  if (!amount || spanIn(amount)) return { amount, isRate: amount !== undefined };
  const isRate =
    hasTimes && vague.includes(amount.name) && !volumeIn(amount) && !columns.named("volume");
  if (isRate) {
    draft.notices.warn(
      `${quote(amount.text)} in ${source.name} taken as a rate (or else pass --column volume=${amount.text})`,
    );
  }
  return { amount, isRate };
}
