// The route that one more traveller would choose, who is too small to change the queues.
import { type Edge, type Flow, InputError, quote } from "@ideflow/network";
import {
  arithmeticFor,
  dijkstra,
  dynamicsOf,
  numbered,
  shortestPaths,
} from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { EdgeCurves } from "../edges/edge-curves.js";

/** Returns the edge that begins the best route to a destination, from some node at some time. */
export function routeChooser(flow: Flow, to: string): (from: string, time: Rational) => Edge {
  const { network, until } = flow;
  const { edges } = network;
  const graph = numbered(network);
  const { nodeCount, outgoing, head, tail } = graph.topology;
  const target = graph.indexOf(to);
  const math = arithmeticFor(network, flow.arithmetic);

  // A stepped flow would go through all its steps for each edge that it is asked about.
  const curves: EdgeCurves[] = [];
  const travelTime = (edge: Edge, time: Rational): unknown => {
    if (!flow.step) return math.from(dynamicsOf(flow).travelTimeAt(edge, time));
    curves[edge.index] ??= new EdgeCurves(flow, edge);
    return curves[edge.index]!.travelTimeAt(time.toNumber());
  };

  const currentlyShortest = (from: number, time: Rational): number =>
    shortestPaths(math, network, to, (edge) => travelTime(edge, time)).firstEdge[from]!;

  /** A search forward in time. Beyond the end of a partial flow, travel times stay as they are. */
  const earliestArrival = (from: number, time: Rational): number => {
    const forward = { nodeCount, incoming: outgoing, tail: head };
    const { firstEdge: lastEdge } = dijkstra(math, forward, [[from, math.zero]], (edge, spent) => {
      if (!graph.admits(head[edge]!, target)) return undefined;
      const entry = time.add(math.toRational(spent));
      return math.add(spent, travelTime(edges[edge]!, entry.min(until ?? entry)));
    });
    let edge = lastEdge[target]!;
    while (edge >= 0 && tail[edge] !== from) edge = lastEdge[tail[edge]!]!;
    return edge;
  };

  const firstEdge = flow.equilibrium === "dynamic" ? earliestArrival : currentlyShortest;
  return (from, time) => {
    const edge = edges[firstEdge(graph.indexOf(from), time)];
    if (edge) return edge;
    const hasZones = network.nodes.some(({ through }) => through === false);
    throw new InputError(
      `no path leads from ${quote(from)} to ${quote(to)}` +
        (hasZones ? " without passing through a zone" : ""),
    );
  };
}
