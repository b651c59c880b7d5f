// The columns of a list of trips that were given no role, and yet bear on the result.
import type { Demand } from "../demand/demand.js";
import type { Column } from "../headings/columns.js";
import { looksLikeTime } from "./departures.js";
import type { Consequences, Table } from "./table.js";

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

/** What has been found in a list. */
interface Findings {
  readonly hasDestinations: boolean;
  readonly hasTimes: boolean;
  /** Whether several rows have the same origin, destination and start. */
  readonly hasRepeats: boolean;
  readonly areSingleTrips: boolean;
}

export function reportUnusedInList(demand: Demand, table: Table, findings: Findings): void {
  const byCells = new Map<Column, string>();
  for (const column of table.columns.unused) {
    const cells = [...new Set(table.values(column))];
    const byName = CONSEQUENCES.find(([name]) => name.test(column.name))?.[1];
    // One date beside the hours, or the name of a period beside its times, adds nothing.
    const isLabel = cells.length === 1 || cells.every((cell) => PERIOD_NAME.test(cell));
    const isResult = findings.areSingleTrips && /arriv|travel|duration/.test(column.name);
    if (/clock$|^(freeflow|travel|best)time$|^estimatederror$/.test(column.name)) continue; // Of our exports.
    if (findings.hasTimes && (isResult || (isLabel && (!byName || byName === TIMES)))) continue;
    const consequence = consequenceOf(demand, column, cells, findings, byName);
    if (consequence) byCells.set(column, consequence);
  }
  table.reportUnused([], byCells);
}

function consequenceOf(
  demand: Demand,
  { name }: Column,
  cells: readonly string[],
  { hasDestinations, hasTimes, hasRepeats, areSingleTrips }: Findings,
  byName: string | undefined,
): string | undefined {
  const isId = /id$|^(no|nr|index|unnamed0)$/.test(name);
  const holdsPlaces = name !== "id" && !byName && cells.every((cell) => demand.isPlace(cell));
  if (!hasDestinations && (holdsPlaces || /dest|sink|target|^d(zone|taz|node)/.test(name)))
    return "all rows are bound for the sink; --column destination=NAME takes it";
  if (byName || isId) return byName;
  if (!hasTimes && cells.every((cell) => looksLikeTime(cell) || PERIOD_NAME.test(cell)))
    return TIMES;
  if (areSingleTrips && cells.every((cell) => /^[\d.,]+$/.test(cell)))
    return "each row is one trip; --column volume=NAME takes it as the number of trips";
  if (hasRepeats && cells.length > 1 && !/name$|geometry/.test(name))
    return "rows that differ only in it add up; if it holds times, name it with --column start=NAME";
  return undefined;
}
