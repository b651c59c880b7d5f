import type { Draft, DraftEdge } from "../draft/draft.js";
/** The edges that are real roads, unless there are only connectors, and their medians. */
export interface Roads {
  readonly edges: readonly DraftEdge[];
  /** Per unit of time. */
  readonly capacity: number | undefined;
  readonly transitTime: number | undefined;
}

export function roadsOf({ edges: all, closed, timescale }: Draft): Roads {
  const roads = all.filter(
    ({ isConnector, from, to }) => !isConnector && !closed.has(from) && !closed.has(to),
  );
  const edges = roads.length > 0 ? roads : all;
  const capacities = edges.map(({ capacity }) =>
    capacity === "inf" ? Infinity : capacity.estimate,
  );
  // Connectors are often given 99999 to say that they have no limit.
  const isLimit = (capacity: number): boolean =>
    !/^9{4,}$/.test(`${Math.round(capacity * timescale.capacityPeriod.estimate)}`);
  return {
    edges,
    capacity: median(capacities.filter(isLimit)) ?? median(capacities),
    transitTime: median(edges.map(({ transitTime }) => transitTime.estimate)),
  };
}

/** Of the values that are positive and finite. */
export function median(values: readonly number[]): number | undefined {
  const sorted = new Float64Array(values.filter((value) => value > 0 && value < Infinity)).sort();
  return sorted[sorted.length >> 1];
}
