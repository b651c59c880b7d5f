import { InputError } from "@ideflow/network";
import { refuseInVain } from "../check-options.js";
import { equalSlices, type Slice } from "../demand/profile.js";
import type { Draft, Source } from "../draft/draft.js";
import { amount } from "../draft/fields.js";
import { namesOf } from "../headings/names.js";
import { periodReader } from "./periods.js";
import { type Cells, chosenFor, Table } from "./table.js";

/** Reads a table of start, end and share. Shares alone are for equal parts of the duration. */
export function readProfileTable(draft: Draft, source: Source): Slice[] {
  const roles = ["start", "end", "share"] as const;
  const table = Table.open(draft, source, roles, chosenFor(draft, roles));
  const start = table.take("start", [...namesOf("start"), ["from"]]);
  const end = table.take("end", [...namesOf("end"), ["to"]]);
  const share = table.take("share");
  const hasTimes = table.columns.all.length > 1;
  table.require(hasTimes ? { start, end, share } : { share });
  const shareOf = (cells: Cells): Slice["share"] => {
    const text = cells.number(share);
    return amount("share", text.endsWith("%") ? text.slice(0, -1).replace(",", ".") : text);
  };
  if (!hasTimes) {
    const shares: Slice["share"][] = [];
    table.forEach([share], (cells) => shares.push(shareOf(cells)));
    return equalSlices(draft, shares);
  }
  refuseInVain(draft.options, ["demandDuration"], "does not apply to a --profile that has times");
  const periodOf = periodReader(draft, start, end);
  const slices: Slice[] = [];
  table.forEach([start, end, share], (cells) => {
    const period = periodOf(cells);
    if (!period.end) throw new InputError("the end is missing");
    slices.push({ start: period.start, end: period.end, share: shareOf(cells) });
  });
  table.reportUnused([[/zone|origin|dest|mode|purpose|type/, "all rows add up to one profile"]]);
  return slices;
}
