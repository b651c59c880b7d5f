import type { Edge } from "../model/types.js";
import type { Flow } from "./flow.js";

/** The edges that take flow at some time, in the network's order. */
export function usedEdges(flow: Flow): Edge[] {
  return flow.network.edges.filter((edge) => flow.dynamics.isUsed(edge));
}
