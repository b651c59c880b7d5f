// The columns of a list of trips that were given no role, and yet bear on the result.

import type { Consequences } from "../csv/table.js";
import type { Demand } from "../demand/demand.js";
import { PERIOD_NAME } from "../demand/named-periods.js";
import type { Column } from "../headings/columns.js";
import { looksLikeTime } from "./departures.js";
import type { TripLayout } from "./layout.js";

const TIMES =
  "it has no bearing on when trips enter; --column start=NAME takes times from it, and " +
  "--period AM=7:00-9:00 gives times to the name of a period";

const KINDS = "all kinds of trips add up, as one kind of vehicle";
const FACTOR = "the amounts are not multiplied by it";

const CONSEQUENCES: Consequences = [
  [/^duration/, "it does not say when a period ends; --column end=NAME takes it"],
  [
    /^(time|hour|day|weekday|date|slot|interval|tod$|peak|t\d?$)|period|depart|start|begin|finish|end(time)?$|until/,
    TIMES,
  ],
  [/mode|class|purpose|(agent|veh|vehicle|user)type/, KINDS],
  [/^(pce|pcu|occupancy|factor|weight|scale)$|expansion/, FACTOR],
  [/^(via|path|route)/, "all trips choose their own routes"],
  [
    /^(rate|volume|trips|vehicles|demand|flow|inflow)|^(cars?|trucks?|bus(es)?|[hl][go]v\d?|sov|am|pm)$/,
    "it adds no demand; --column volume=NAME or rate=NAME takes it, and may be repeated",
  ],
];

const OF_OUR_EXPORTS = /clock$|^(freeflow|travel|best)time$|^estimatederror$/;

const LABEL = /id$|^(no|nr|index|unnamed0|tripnumber)$|name$|geometry/;

/**
 * What follows from leaving a column unused, or nothing if that is harmless.
 *
 * @param cells The distinct cells of the column.
 * @param hasRepeats Whether several rows have the same origin, destination and period.
 */
export function consequenceOf(
  demand: Demand,
  { destination, start, periods, areSingleTrips }: TripLayout,
  { name, text }: Column,
  cells: readonly string[],
  hasRepeats: boolean,
): string | undefined {
  const all = (pattern: RegExp): boolean => cells.every((cell) => pattern.test(cell));
  const hasTimes = (start ?? periods) !== undefined;
  if (OF_OUR_EXPORTS.test(name) || (areSingleTrips && /arriv|travel|duration/.test(name)))
    return undefined;

  const byName = CONSEQUENCES.find(([pattern]) => pattern.test(name))?.[1];
  const holdsPlaces = name !== "id" && !byName && cells.every((cell) => demand.isPlace(cell));
  if (!destination && (holdsPlaces || /dest|sink|target|^d(zone|taz|node)/.test(name)))
    return "all rows are bound for the sink; --column destination=NAME takes it";
  // One date beside the hours, or the name of a period beside its times, adds nothing.
  if (byName === TIMES && hasTimes && (cells.length === 1 || all(PERIOD_NAME))) return undefined;
  if (byName === KINDS && all(/^(cars?|auto)$/i)) return undefined;
  if (byName === FACTOR && all(/^1([.,]0*)?$/)) return undefined;
  if (byName) return byName;

  if (LABEL.test(name)) return undefined;
  if (periods && (PERIOD_NAME.test(name) || /\d/.test(name)))
    return `it adds no demand; --period ${text}=7:00-9:00 gives it times`;
  if (!hasTimes && cells.every((cell) => looksLikeTime(cell) || PERIOD_NAME.test(cell)))
    return TIMES;
  if (areSingleTrips) {
    return all(/^[\d.,]+$/)
      ? "each row is one trip; --column volume=NAME takes it as the number of trips"
      : undefined;
  }
  if (!hasRepeats || cells.length === 1) return undefined;
  return "rows that differ only in it add up; if it holds times, name it with --column start=NAME";
}
