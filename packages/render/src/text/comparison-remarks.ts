// What a reader must know to draw the right conclusion from a comparison.
import type { EdgeChange, FlowComparison, TripChange } from "@ideflow/analysis";
import type { Edge, Flow } from "@ideflow/network";
import { count, percent, rounded, share } from "./format.js";
import { unitNames, withUnit } from "./units.js";

export interface Comparison extends FlowComparison {
  readonly trips: readonly TripChange[];
  readonly flows: readonly [before: Flow, after: Flow];
}

/** Two means that differ by a smaller share are equal, but for rounding. */
const ROUNDING = 1e-9;

export function comparisonRemarks(comparison: Comparison): string[] {
  const { edges, trips } = comparison;
  const gone = edges.filter((edge) => !edge.after).length;
  const added = edges.filter((edge) => !edge.before).length;
  const otherDemand = trips.filter(hasOtherVolume).length;
  return [
    gone > 0 && `The second network lacks ${count(gone, "edge")} of the first.`,
    added > 0 && `The second network has ${count(added, "edge")} that the first lacks.`,
    otherDemand > 0 && `The demand differs for ${otherDemand} of ${count(trips.length, "trip")}.`,
    equilibriumRemark(comparison),
    ...errorRemarks(comparison),
  ].filter((remark) => remark !== false);
}

function errorRemarks({ flows, error, isWithinError, until }: Comparison): (string | false)[] {
  const size = timeText(error.meanTravelTime ?? 0, 2, flows[1]);
  const estimate = isWithinError
    ? `The change is smaller than the two flows' estimated errors${until === null ? `, which add up to ${size} per trip` : ""}. It may not be real; a smaller --delay-error can tell.`
    : !!error.meanTravelTime && `The change in mean travel time has an estimated error of ${size}.`;
  if (flows.every(({ step, delayError }) => !step || delayError !== null)) return [estimate];
  const [first, second] = flows.map(({ step }) => step?.toDisplay());
  const gap = Math.max(...flows.map((flow) => flow.gap ?? 0));
  return [
    estimate,
    gap > 0 &&
      `The flows have a gap of up to ${share(gap)}, so a small change may be an error of the steps.`,
    first !== second &&
      (first && second
        ? `The steps differ (${first} and ${second}); solve both with the same --step.`
        : "Only one flow is in steps; solve both with the same --step, or neither."),
  ];
}

/** For an IDE and a dynamic equilibrium, what it costs to see only the present. */
function equilibriumRemark({ before, after, edges, trips, flows }: Comparison): string | false {
  if (flows[0].equilibrium === flows[1].equilibrium) return false;
  if (!edges.every(isSameEdge) || trips.some(hasOtherVolume))
    return "One flow is an IDE and the other a dynamic equilibrium, and their networks differ too. The change has both causes.";
  const [ide, dynamic] = flows[0].equilibrium === "dynamic" ? [after, before] : [before, after];
  if (ide.meanTravelTime === null || dynamic.meanTravelTime === null) return false;
  const cost = ide.meanTravelTime - dynamic.meanTravelTime;
  const part = Math.abs(cost) / dynamic.meanTravelTime;
  if (part <= ROUNDING)
    return "Seeing only the present costs nothing here: the IDE and the dynamic equilibrium have the same mean travel time.";
  const size = timeText(Math.abs(cost), 3, flows[1]);
  return cost > 0
    ? `Seeing only the present costs ${size} per trip: trips take ${percent(part)} longer in the IDE than in the dynamic equilibrium.`
    : `Seeing only the present saves ${size} per trip here: trips take ${percent(part)} less time in the IDE than in the dynamic equilibrium.`;
}

function hasOtherVolume({ before, after }: TripChange): boolean {
  return !before || !after || Math.abs(after.volume / before.volume - 1) > ROUNDING;
}

function isSameEdge({ before, after }: EdgeChange): boolean {
  const data = ({ capacity, transitTime, changes }: Edge): string =>
    JSON.stringify([capacity, transitTime, changes]);
  return !!before && !!after && data(before.edge) === data(after.edge);
}

function timeText(time: number, digits: number, { network }: Flow): string {
  return withUnit(rounded(time, digits), unitNames(network).time);
}
