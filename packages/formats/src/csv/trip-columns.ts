// Which column of a list of trips or inflows is which. The same names serve for several roles.
import { InputError } from "@ideflow/network";
import { quote } from "@ideflow/network/internal";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import type { Column } from "../headings/columns.js";
import { namesOf } from "../headings/names.js";
import { spanIn, volumeIn } from "../units/time.js";
import type { Table } from "./table.js";

export interface TripColumns {
  readonly origin: Column | undefined;
  readonly destination: Column | undefined;
  readonly start: Column | undefined;
  readonly end: Column | undefined;
  readonly amount: Column | undefined;
  /** Whether the amount is a rate rather than a volume. */
  readonly isRate: boolean;
}

const [FROM, TO] = [[["from"]], [["to"]]];

export function tripColumns(draft: Draft, demand: Demand, table: Table): TripColumns {
  const found = {
    origin: table.take("origin"),
    destination: table.take("destination"),
    start: table.take("start"),
    end: table.take("end"),
  };
  const isOpen = (role: keyof typeof found, names: string[][]): Column | undefined =>
    found[role] ? undefined : table.columns.candidates(role, names)[0];
  const arePlaces = (columns: Column[]): boolean => holdPlaces(draft, demand, table, columns);

  // "from" and "to" are the ends of a trip or of a period, whichever the other columns leave.
  const [from, to] = [isOpen("origin", FROM), isOpen("destination", TO)];
  const hasNoRival = found.start || !isOpen("origin", [["id", "name"]]);
  if (from && (hasNoRival || arePlaces(to ? [from, to] : [from])))
    found.origin = table.take("origin", FROM);
  found.origin ??= table.take("origin", [["id", "name"]]);
  const isFromATime = isOpen("start", FROM) !== undefined;
  found.start ??= table.take("start", FROM);
  if (
    to &&
    !isFromATime &&
    (found.end || !found.start || found.origin === from || arePlaces([to]))
  ) {
    found.destination = table.take("destination", TO);
  }
  found.end ??= table.take("end", TO);
  if (isFromATime) draft.notices.assume(`"from" in ${table.source.name} taken as a time`);
  return { ...found, ...amountColumn(draft, table, found.start !== undefined) };
}

/** Decides by the cells whether columns hold nodes or times, and says so. */
function holdPlaces(draft: Draft, demand: Demand, table: Table, columns: Column[]): boolean {
  const cells = columns.map((column) => table.values(column).map((id) => demand.isPlace(id)));
  const rows = (cells[0] ?? []).map((_, row) => cells.every((known) => known[row]));
  const roles = (names: Record<string, string>): string =>
    columns.map(({ name, text }) => `--column ${names[name]}=${text}`).join(" ");
  const asPlaces = roles({ from: "origin", to: "destination" });
  const asTimes = roles({ from: "start", to: "end" });
  const headings = columns.map(({ text }) => quote(text)).join(" and ");
  const arePlaces = rows.includes(true);
  if (arePlaces && rows.includes(false)) {
    throw new InputError(
      `${headings} may hold nodes or times; say which with ${asPlaces}, or ${asTimes}`,
    );
  }
  const [reading, remedy] = arePlaces ? ["nodes", asTimes] : ["times", asPlaces];
  draft.notices.assume(
    `${headings} in ${table.source.name} taken to hold ${reading} (or else pass ${remedy})`,
  );
  return arePlaces;
}

/** A unit settles what an amount is. Without one, "demand" or "flow" is a rate if it has times. */
function amountColumn(
  draft: Draft,
  table: Table,
  hasTimes: boolean,
): Pick<TripColumns, "amount" | "isRate"> {
  const { columns, source } = table;
  const rate = columns.named("volume") ? undefined : table.take("rate");
  if (rate) return { amount: rate, isRate: true };
  const [sure = [], likely = []] = namesOf("volume");
  const vague = ["inflow", "flow", "demand"];
  const amount = table.take("volume", [sure, vague, likely, ["value"]]);
  if (!amount || spanIn(amount)) return { amount, isRate: true };
  const isRate =
    hasTimes && vague.includes(amount.name) && !volumeIn(amount) && !columns.named("volume");
  if (isRate) {
    draft.notices.assume(
      `${quote(amount.text)} in ${source.name} taken as a rate (or else pass --column volume=${amount.text})`,
    );
  }
  return { amount, isRate };
}
