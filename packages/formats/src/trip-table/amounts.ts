// What the amounts in a table of demand stand for.
import { quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { spanOfUnit } from "../csv/periods.js";
import type { Table } from "../csv/table.js";
import { TOTAL } from "../csv/totals.js";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import type { Column } from "../headings/columns.js";
import { spanIn } from "../units/time.js";

/** A --demand-scale such as 0.0167 is meant as 1/60. */
const ROUNDING = 0.025;

/** Whether a label is that of a row or column that adds up the others. */
export function isTotal(demand: Demand, label: string): boolean {
  return TOTAL.test(label) && !demand.isPlace(label);
}

/** What turns the rates of a column into rates per unit of the network's time. */
export function rateFactor(draft: Draft, demand: Demand, table: Table, column: Column): Rational {
  const { timescale, notices } = draft;
  const where = `${quote(column.text)} in ${table.source.name}`;
  const span = timescale.spanOf(column) ?? spanOfUnit(draft.use("demandTimeUnit"));
  if (!span) {
    notices.assume("rates taken per unit of transit time");
    return Rational.ONE;
  }
  const factor = Rational.ONE.div(timescale.convert(span.seconds));
  if (factor.equals(1)) return factor;
  if (Math.abs(demand.scale.div(factor).toNumber() - 1) <= ROUNDING) {
    notices.warn(
      `--demand-scale is taken to convert ${where}, which needs no option; it is not converted twice`,
    );
    return Rational.ONE;
  }
  notices.assume(`${where} converted by a factor of ${factor}`);
  return factor;
}

/** What turns the rates of a table without times into trips. They last as long as the profile. */
export function tripsPerRate(draft: Draft, demand: Demand, table: Table, column: Column): Rational {
  const factor = rateFactor(draft, demand, table, column);
  const { duration } = demand.useProfile();
  const span = spanIn(column);
  const day = span?.unit === "d" && draft.timescale.convert(span.seconds);
  if (day && duration.lt(day)) {
    draft.notices.warn(
      `only ${duration.div(day)} of ${quote(column.text)} in ${table.source.name} enters, since it is a rate per day; ` +
        "--demand-duration or a --profile of a whole day takes it all",
    );
  }
  return factor.mul(duration);
}
