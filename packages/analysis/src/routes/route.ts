import { type Edge, type Flow, InputError, quote } from "@ideflow/network";
import { Rational, type RationalLike } from "@ideflow/rational";
import { knowsSinks } from "../sinks.js";
import { routeChooser } from "./choice.js";

/** One edge of a route. */
export interface Leg {
  readonly edge: Edge;
  readonly entry: Rational;
  readonly wait: Rational;
  readonly exit: Rational;
  /** Of the sink's flow that leaves the tail then, the part that takes this edge; `null` if none does. */
  readonly share: Rational | null;
}

export interface Route {
  readonly legs: readonly Leg[];
  /** `null` if the traveller is still under way when a partial flow ends. */
  readonly arrival: Rational | null;
  readonly travelTime: Rational | null;
}

/** On a flow that goes on for ever, a traveller may do so too. */
const MOST_LEGS = 100_000;

/**
 * The route of a traveller who decides anew at each node, and meets each queue on arrival. Where
 * flow for the destination is known to leave a node, the traveller goes with the largest part of it.
 * Elsewhere they take the currently shortest route in an IDE, and the route that arrives earliest in
 * a dynamic equilibrium. For an exact flow, all is exact.
 *
 * @param to Any node. It need not be a sink.
 * @throws InputError if no path leads there.
 */
export function routeTaken(flow: Flow, from: string, to: string, departure: RationalLike): Route {
  const { network, until } = flow;
  const start = departureTime(flow, departure);
  const choose = routeChooser(flow, network.node(to).id);
  const hasSplits = knowsSinks(flow) && network.sinks.includes(to);
  const legs: Leg[] = [];
  let [node, time] = [network.node(from).id, start];
  while (node !== to) {
    if (until?.lt(time)) return { legs, arrival: null, travelTime: null };
    if (legs.length === MOST_LEGS) {
      throw new InputError(`the traveller has not reached ${quote(to)} after ${MOST_LEGS} edges`);
    }
    const main = hasSplits ? mainStream(flow, node, to, time) : undefined;
    const edge = main?.edge ?? choose(node, time);
    const cost = flow.pathTravelTime([edge], time);
    const [wait, exit] = [cost.sub(edge.transitTime), time.add(cost)];
    // In doubles, a travel time without a queue is only close to the transit time.
    const isRounding =
      flow.arithmetic === "float" && wait.abs().estimate <= cost.estimate * 2 ** -50;
    legs.push({
      edge,
      entry: time,
      wait: isRounding ? Rational.ZERO : wait,
      exit,
      share: main?.share ?? null,
    });
    [node, time] = [edge.to, exit];
  }
  return { legs, arrival: time, travelTime: time.sub(start) };
}

/**
 * The edges along some nodes. Of parallel edges, it is the quickest when the traveller gets there.
 *
 * @throws InputError if no edge leads from one node to the next.
 */
export function pathThrough(flow: Flow, nodes: readonly string[], departure: RationalLike): Edge[] {
  const ids = nodes.map((id) => flow.network.node(id).id);
  let time = departureTime(flow, departure);
  return ids.slice(1).map((to, i) => {
    const [quickest] = flow.network
      .outgoing(ids[i]!)
      .filter((edge) => edge.to === to)
      .map((edge) => ({ edge, cost: flow.pathTravelTime([edge], time) }))
      .sort((a, b) => a.cost.compare(b.cost));
    if (!quickest) throw new InputError(`no edge leads from ${quote(ids[i]!)} to ${quote(to)}`);
    time = time.add(quickest.cost);
    return quickest.edge;
  });
}

/** The flow refuses a time at which it is not known. */
function departureTime(flow: Flow, departure: RationalLike): Rational {
  return flow.pathTravelTime([], departure).add(departure);
}

function mainStream(
  flow: Flow,
  node: string,
  sink: string,
  time: Rational,
): { edge: Edge; share: Rational } | undefined {
  const streams = flow.network
    .outgoing(node)
    .map((edge) => ({ edge, rate: flow.inflow(edge, sink).at(time) }))
    .filter(({ rate }) => rate.sign > 0)
    .sort((a, b) => b.rate.compare(a.rate));
  const total = streams.reduce((sum, { rate }) => sum.add(rate), Rational.ZERO);
  return streams[0] && { edge: streams[0].edge, share: streams[0].rate.div(total) };
}
