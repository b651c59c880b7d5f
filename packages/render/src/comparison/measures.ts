import type { UnitNames } from "../text/units.js";
import type { ComparisonData, Side } from "./comparison-data.js";

/** A figure of an edge that may differ between two flows. */
export interface Measure {
  readonly name: string;
  readonly of: (side: Side) => number;
  readonly unit: (units: UnitNames) => string;
}

export const CAPACITY: Measure = { name: "capacity", of: (side) => side[0], unit: (u) => u.rate };

export const VOLUME: Measure = { name: "volume", of: (side) => side[1], unit: (u) => u.volume };

export const TOTAL_WAIT: Measure = {
  name: "total wait",
  of: (side) => side[2],
  unit: (u) => u.totalTime,
};

/** Those whose change can be mapped. */
export const MEASURES: readonly Measure[] = [
  VOLUME,
  TOTAL_WAIT,
  { name: "longest queue", of: (side) => side[3], unit: (u) => u.volume },
];

/** After less before for each edge, where a road that is not there counts as empty. */
export function changesOf({ edges }: ComparisonData, { of }: Measure): number[] {
  return edges.map(([before, after]) => (after ? of(after) : 0) - (before ? of(before) : 0));
}
