import { Rational } from "@ideflow/rational";
import type { Moving, PointQueue } from "./point-queue.js";

const { ZERO } = Rational;

/**
 * The slack c_e + ℓ_w − ℓ_v of each link that leads to the sink. Zones other than the sink lead
 * nowhere. A link is active now and just after if the value and the slope are both 0.
 *
 * The labels (7) are corrected until no link improves on them, as in Bellman and Ford's algorithm.
 * Of two routes that are equally long now, the one that grows slower is shorter just after.
 */
export function slacks(
  sink: string,
  zones: ReadonlySet<string>,
  incoming: ReadonlyMap<string, readonly PointQueue[]>,
): Map<PointQueue, Moving> {
  const labels = new Map<string, Moving>([[sink, { value: ZERO, slope: ZERO }]]);
  const routes = new Map<PointQueue, Moving>();
  const improved = new Set([sink]);
  for (const head of improved) {
    improved.delete(head);
    if (head !== sink && zones.has(head)) continue;
    for (const link of incoming.get(head) ?? []) {
      const route = plus(link.travelTime, labels.get(head) as Moving);
      routes.set(link, route);
      const label = labels.get(link.edge.from);
      if (label && (route.value.compare(label.value) || route.slope.compare(label.slope)) >= 0)
        continue;
      labels.set(link.edge.from, route);
      improved.add(link.edge.from);
    }
  }
  return new Map(
    Array.from(routes, ([link, route]) => [
      link,
      minus(route, labels.get(link.edge.from) as Moving),
    ]),
  );
}

function plus(a: Moving, b: Moving): Moving {
  return { value: a.value.add(b.value), slope: a.slope.add(b.slope) };
}

function minus(a: Moving, b: Moving): Moving {
  return { value: a.value.sub(b.value), slope: a.slope.sub(b.slope) };
}
