import { Rational } from "@ideflow/rational";
import type { Moving, Road } from "./road.js";

const { ZERO } = Rational;

/**
 * The slack c_e + ℓ_w − ℓ_v of each road that leads to the sink. Zones other than the sink lead
 * nowhere. A road is active now and just after if the value and the slope are both 0.
 *
 * The labels (7) are corrected until no road improves on them, as in Bellman and Ford's algorithm.
 * Of two ways that are equally long now, the one that grows slower is shorter just after.
 */
export function slacks(
  sink: string,
  zones: ReadonlySet<string>,
  incoming: ReadonlyMap<string, readonly Road[]>,
): Map<Road, Moving> {
  const labels = new Map<string, Moving>([[sink, { value: ZERO, slope: ZERO }]]);
  const ways = new Map<Road, Moving>();
  const improved = new Set([sink]);
  for (const head of improved) {
    improved.delete(head);
    if (head !== sink && zones.has(head)) continue;
    for (const road of incoming.get(head) ?? []) {
      const way = plus(road.travelTime, labels.get(head) as Moving);
      ways.set(road, way);
      const label = labels.get(road.edge.from);
      if (label && (way.value.compare(label.value) || way.slope.compare(label.slope)) >= 0)
        continue;
      labels.set(road.edge.from, way);
      improved.add(road.edge.from);
    }
  }
  return new Map(
    Array.from(ways, ([road, way]) => [road, minus(way, labels.get(road.edge.from) as Moving)]),
  );
}

function plus(a: Moving, b: Moving): Moving {
  return { value: a.value.add(b.value), slope: a.slope.add(b.slope) };
}

function minus(a: Moving, b: Moving): Moving {
  return { value: a.value.sub(b.value), slope: a.slope.sub(b.slope) };
}
