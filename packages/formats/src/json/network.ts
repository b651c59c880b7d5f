// A network file of ideflow's own, as the start of another network.
import { type Network, quote, unitsOf } from "@ideflow/network";
import { totalVolume } from "../demand/demand.js";
import { type Draft, listOf } from "../draft/draft.js";
import { figure } from "../draft/notices.js";
import { addInflow, type OwnDemand } from "../read-demand.js";
import { parseSpan } from "../units/time.js";

export function copyNetwork(draft: Draft, name: string, network: Network): OwnDemand {
  const { timescale, options } = draft;
  const units = unitsOf(network);
  const stretch = timescale.stateTransitTimes(parseSpan(units.time ?? ""));
  timescale.capacityPeriod = stretch;
  timescale.volume = units.volume;
  draft.meta = network.meta;
  draft.nodes = network.nodes.map((node, i) => ({ ...node, place: `${name}: nodes[${i}]` }));
  for (const { id, through } of network.nodes) {
    draft.ids.add(id);
    if (through === false) draft.closed.add(id);
  }
  draft.edges = network.edges.map((edge) => ({
    ...edge,
    capacity: edge.capacity.div(stretch),
    transitTime: edge.transitTime.mul(stretch),
    place: `${name}: edges[${edge.index}]`,
  }));

  return (demand) => {
    const own = network.sinks.length === 1 ? network.sink : undefined;
    if (own !== undefined) demand.preferSink(own);
    const { usualSink } = demand;
    // Several sinks that include the file's own pick among the destinations, and redirect nothing.
    const isOwnPicked = listOf(options.sink).length > 1 && listOf(options.sink).includes(`${own}`);
    const bound = isOwnPicked ? own : undefined;
    if (own !== undefined && !isOwnPicked && usualSink !== own && network.inflows.length > 0) {
      draft.notices.warn(
        `the ${figure(totalVolume(network.inflows))} trip(s) of ${name} were bound for ${quote(own)}, ` +
          `and --sink redirects them to ${quote(`${usualSink}`)}`,
      );
    }
    demand.from(name, () => {
      network.inflows.forEach(({ node, sink = bound, start, end, rate }, i) => {
        const times = { start: start.mul(stretch), end: end?.mul(stretch) };
        addInflow(
          demand,
          { node, sink, ...times, rate: rate.div(stretch) },
          `${name}: inflows[${i}]`,
        );
      });
    });
  };
}
