// The columns of a list of trips that were given no role, and yet bear on the result.

import type { Consequences, Table } from "../csv/table.js";
import type { Demand } from "../demand/demand.js";
import type { Column } from "../headings/columns.js";
import { looksLikeTime } from "./departures.js";
import type { TripLayout } from "./layout.js";

const TIMES =
  "it has no bearing on when trips enter; --column start=NAME takes times from it, and " +
  "--period AM=7:00-9:00 gives times to the name of a period";

const CONSEQUENCES: Consequences = [
  [
    /^(time|hour|day|date|slot|interval|duration|tod$|peak|t\d?$)|period|depart|start|begin|finish|end(time)?$|until/,
    TIMES,
  ],
  [
    /mode|class|purpose|(agent|veh|vehicle|user)type/,
    "all kinds of trips add up, as one kind of vehicle",
  ],
  [/^(pce|pcu|occupancy|factor|weight|scale)$|expansion/, "the amounts are not multiplied by it"],
  [/^(via|path|route)/, "all trips choose their own routes"],
  [
    /^(rate|volume|trips|vehicles|demand|flow|inflow)|^(cars?|trucks?|bus(es)?|[hl][go]v\d?|sov|am|pm)$/,
    "it adds no demand; --column volume=NAME or rate=NAME takes it, and may be repeated",
  ],
];

const PERIOD_NAME =
  /^(am|pm|md|ea|ev|nt|op|ip|morning|midday|afternoon|evening|night)([ _-]?peak)?$|^(off.?)?peak$/i;

const OF_OUR_EXPORTS = /clock$|^(freeflow|travel|best)time$|^estimatederror$/;

/** @param hasRepeats Whether several rows have the same origin, destination and period. */
export function reportUnusedInList(
  demand: Demand,
  table: Table,
  layout: TripLayout,
  hasRepeats: boolean,
): void {
  const { destination, areSingleTrips } = layout;
  const hasTimes = (layout.start ?? layout.periods) !== undefined;
  const consequenceOf = (column: Column): string | undefined => {
    const { name } = column;
    const cells = [...new Set(table.values(column))];
    const byName = CONSEQUENCES.find(([pattern]) => pattern.test(name))?.[1];
    const holdsPlaces = name !== "id" && !byName && cells.every((cell) => demand.isPlace(cell));
    if (OF_OUR_EXPORTS.test(name) || (areSingleTrips && /arriv|travel|duration/.test(name)))
      return undefined;
    if (!destination && (holdsPlaces || /dest|sink|target|^d(zone|taz|node)/.test(name)))
      return "all rows are bound for the sink; --column destination=NAME takes it";
    // One date beside the hours, or the name of a period beside its times, adds nothing.
    const isLabel = cells.length === 1 || cells.every((cell) => PERIOD_NAME.test(cell));
    if (byName) return byName === TIMES && hasTimes && isLabel ? undefined : byName;
    if (layout.periods && PERIOD_NAME.test(name))
      return `it adds no demand; --period ${column.text}=7:00-9:00 gives it times`;
    if (/id$|^(no|nr|index|unnamed0)$|name$|geometry/.test(name)) return undefined;
    if (!hasTimes && cells.every((cell) => looksLikeTime(cell) || PERIOD_NAME.test(cell)))
      return TIMES;
    if (areSingleTrips) {
      const isNumeric = cells.every((cell) => /^[\d.,]+$/.test(cell));
      return isNumeric
        ? "each row is one trip; --column volume=NAME takes it as the number of trips"
        : undefined;
    }
    if (!hasRepeats || cells.length === 1) return undefined;
    return "rows that differ only in it add up; if it holds times, name it with --column start=NAME";
  };
  table.reportUnused(consequenceOf);
}
