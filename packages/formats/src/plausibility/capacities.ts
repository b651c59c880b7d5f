import { quote } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import type { Draft, DraftEdge } from "../draft/draft.js";
import { rounded } from "../draft/wording.js";
import { TIME_UNITS } from "../units/time.js";
import type { Roads } from "./roads.js";

/** In vehicles an hour. A lane carries about 2,000, and some models join parallel roads into one. */
const LEAST = 50;
const MOST = { stated: 30_000, unstated: 12_000 };

/** Some data sets fold the capacity into their cost function, and write 1 for it. */
export function hasPlaceholders(draft: Draft): boolean {
  const { capacityPeriod, lacksCapacityUnit, settled } = draft.timescale;
  const isHourly = settled && capacityPeriod.mul(TIME_UNITS[settled].seconds).equals(3600);
  if (!isHourly || lacksCapacityUnit) return false;
  const ones = draft.edges.filter(
    ({ capacity }) => capacity !== "inf" && capacity.mul(capacityPeriod).equals(1),
  );
  return 2 * ones.length > draft.edges.length;
}

/** The length of an hour in the network's unit, if the network has one and counts vehicles. */
function hourOf({ timescale: { seconds, volume } }: Draft): number | undefined {
  return seconds && /^(veh|véh|pc|car|k?fz|pkw|$)/i.test(volume ?? "") ? 3600 / seconds : undefined;
}

/** Warns of a new capacity that seems to be meant per hour, where the file's are per minute or second. */
export function checkNewCapacity(draft: Draft, edge: DraftEdge, capacity: Rational): void {
  const hour = hourOf(draft);
  const period = draft.timescale.capacityPeriod.estimate;
  if (!hour || period >= hour || edge.capacity === "inf") return;
  const [hourly, written] = [capacity.estimate * hour, capacity.estimate * period];
  if (hourly <= MOST.unstated || capacity.le(edge.capacity.mul(4))) return;
  draft.notices.warn(
    `the new capacity of edge ${quote(edge.id)} was read as ${rounded(hourly)} vehicles an hour, which is too ` +
      `high for a road; in the unit of this file, ${rounded(written)} an hour is ${rounded((written * period) / hour)}`,
  );
}

export function checkCapacities(draft: Draft, { capacity: typical }: Roads): string | undefined {
  const { settled, known, capacityPeriod, lacksCapacityUnit } = draft.timescale;
  const hour = hourOf(draft);
  if (!hour || typical === undefined) return undefined;
  const [hourly, written] = [typical * hour, typical * capacityPeriod.estimate];
  const isLow = hourly < LEAST && (known !== undefined || !lacksCapacityUnit);
  if (!isLow && hourly <= MOST[lacksCapacityUnit && settled !== "h" ? "unstated" : "stated"])
    return undefined;
  if (isLow && hasPlaceholders(draft)) {
    return (
      "most capacities are 1 vehicle an hour. That is a placeholder, which no choice of units can " +
      "correct: put the real capacities into the file"
    );
  }
  const reading =
    rounded(written) === rounded(hourly) ? "is" : `of ${rounded(written)} was read as`;
  const finding = `a typical link's capacity ${reading} ${rounded(hourly)} vehicles an hour, which is too ${isLow ? "low" : "high"} for a road`;
  if (draft.format === "json") return `${finding}; check the unit of time in meta.units`;
  if (draft.format === "matsim") return `${finding}; check the file's capperiod`;
  const fitting = (["h", "d", "min", "s"] as const)
    .map((unit) => TIME_UNITS[unit])
    .find(({ seconds }) => {
      const value = (written * 3600) / seconds.estimate;
      return value >= 4 * LEAST && value <= MOST.unstated;
    });
  if (!fitting) return `${finding}; --capacity-period says in what time that many vehicles pass`;
  const period = draft.timescale.lengthOf(fitting.unit).div(draft.timescale.timeFactor);
  return `${finding}; if the capacities are per ${fitting.name}, pass --capacity-period ${period}`;
}
