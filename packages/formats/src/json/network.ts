// A network file of ideflow's own, as the start of another network.

import { type Network, type Period, quote, unitsOf } from "@ideflow/network";
import { hasClock } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { totalVolume } from "../demand/inflows.js";
import { type Draft, listOf } from "../draft/draft.js";
import { figure } from "../draft/wording.js";
import type { OwnDemand } from "../read-demand.js";
import { type OpenInterval, parseSpan } from "../units/time.js";

/** Returns the factor that has converted the times. */
export function copyRoads(draft: Draft, name: string, network: Network): Rational {
  const { timescale } = draft;
  const units = unitsOf(network);
  const timeFactor = timescale.stateTransitTimes(parseSpan(units.time ?? ""));
  timescale.isClock = hasClock(network);
  timescale.capacityPeriod = timeFactor;
  timescale.volume = units.volume;
  timescale.lacksCapacityUnit = !timescale.known;
  draft.meta = network.meta;
  draft.nodes = network.nodes.map((node, i) => ({ ...node, place: `${name}: nodes[${i}]` }));
  for (const { id, through } of network.nodes) {
    draft.ids.add(id);
    if (through === false) draft.closed.add(id);
  }
  draft.edges = network.edges.map((edge) => ({
    ...edge,
    capacity: edge.capacity.div(timeFactor),
    transitTime: edge.transitTime.mul(timeFactor),
    changes: edge.changes?.map((change) => ({
      ...converted(change, timeFactor),
      capacity: change.capacity.div(timeFactor),
    })),
    place: `${name}: edges[${edge.index}]`,
  }));
  return timeFactor;
}

function converted({ start, end }: OpenInterval, factor: Rational): OpenInterval {
  return { start: start.mul(factor), end: end?.mul(factor) ?? null };
}

export function copyNetwork(draft: Draft, name: string, network: Network): OwnDemand {
  const { options } = draft;
  const timeFactor = copyRoads(draft, name, network);
  return (demand) => {
    const own = network.sinks.length === 1 ? network.sink : undefined;
    if (own !== undefined) demand.preferSink(own);
    const { usualSink } = demand;
    // Several sinks that include the file's own pick among the destinations, and redirect nothing.
    const isOwnPicked = listOf(options.sink).length > 1 && listOf(options.sink).includes(`${own}`);
    if (own !== undefined && !isOwnPicked && usualSink !== own && network.demand.length > 0) {
      draft.notices.warn(
        `the ${figure(totalVolume(network.demand))} trip(s) of ${name} were bound for ${quote(own)}, ` +
          `and --sink redirects them to ${quote(`${usualSink}`)}`,
      );
    }
    const profiles = new Map<readonly Period[], readonly Period[]>();
    demand.from(name, () => {
      network.demand.forEach(({ node, sink, factor, profile: original }, i) => {
        const profile =
          profiles.get(original) ??
          original.map((period) => ({ ...period, ...converted(period, timeFactor) }));
        profiles.set(original, profile);
        const destination = own === undefined || isOwnPicked ? sink : undefined;
        demand.addProfiled(
          { origin: node, destination, areZones: false, place: `${name}: inflows[${i}]` },
          { factor: factor.div(timeFactor), profile },
        );
      });
    });
  };
}
