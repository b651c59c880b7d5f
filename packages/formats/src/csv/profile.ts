import { InputError } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { refuseOptions } from "../check-options.js";
import { equalSlices, type Slice } from "../demand/profile.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { namesOf } from "../headings/names.js";
import { type OpenInterval, splitRange } from "../units/time.js";
import { PeriodReader } from "./periods.js";
import { type Cells, chosenFor, Table } from "./table.js";

type Row = OpenInterval & { readonly share: Rational };

/**
 * Reads a table of start, end and share. Without ends, each period lasts until the next starts.
 * Shares alone are for equal parts of the duration.
 */
export function readProfileTable(draft: Draft, source: Source): Slice[] {
  const roles = ["start", "end", "share"] as const;
  const table = Table.open(draft, source, roles, chosenFor(draft, roles));
  const lacksEnds = table.columns.all.length === 2;
  const start = table.take("start", [
    ...namesOf("start"),
    ["from"],
    lacksEnds ? ["time", "hour", "hourofday", "timeofday", "period", "timeperiod", "interval"] : [],
  ]);
  const end = table.take("end", [...namesOf("end"), ["to"]]);
  const share = table.take("share");
  table.skipTotals();
  const hasTimes = table.columns.all.length > 1;
  table.require(hasTimes ? { start, end: end ?? lacksEnds, share } : { share });
  const shareOf = (cells: Cells): Rational => {
    const text = cells.number(share);
    return amount("share", text.endsWith("%") ? text.slice(0, -1).replace(",", ".") : text);
  };
  if (!hasTimes) {
    const shares: Rational[] = [];
    table.forEach([share], (cells) => shares.push(shareOf(cells)));
    return equalSlices(draft, shares);
  }
  refuseOptions(
    draft.options,
    ["demandDuration", "demandStart"],
    "does not apply to a --profile that has times",
  );
  const periods = new PeriodReader(draft, table, [start, end], draft.use("demandTimeUnit"));
  const rows: Row[] = [];
  table.forEach([start, end, share], (cells) => {
    const [from, until] = (!end && splitRange(cells.text(start))) || [
      cells.number(start),
      cells.number(end),
    ];
    const period = periods.read(from, until);
    if (end && !period.end) throw new InputError("the end is missing");
    if (!period.end && rows.at(-1)?.start.lt(period.start) === false) {
      throw new InputError("without a column of ends, each start must be after the one above");
    }
    rows.push({ ...period, share: shareOf(cells) });
  });
  periods.noteDemand();
  table.reportUnused([[/zone|origin|dest|mode|purpose|type/, "all rows add up to one profile"]]);
  return rows.map((row, i) => ({ ...row, end: row.end ?? impliedEnd(rows, i) }));
}

/** The next start. The last period is as long as the one before it. */
function impliedEnd(rows: readonly Row[], i: number): Rational {
  const [before, { start }, after] = [rows[i - 1], rows[i] as Row, rows[i + 1]];
  if (after) return after.start;
  if (before) return start.add(start.sub(before.start));
  throw new InputError("a single period needs a column for its end");
}
