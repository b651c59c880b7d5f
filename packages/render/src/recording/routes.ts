// Labels and active edges on a recording's queues, where the flow itself is not at hand.
import type { Edge } from "@ideflow/network";
import { labelsUnder, numbered } from "@ideflow/network/internal";
import { waitBehind } from "./capacity.js";
import { type Recording, waitAt } from "./recording.js";

/** Rounding breaks ties, so an edge counts as active if it loses at most this share of its time. */
const ACTIVE_SLACK = 0.01;

export function travelTimeAt({ loads }: Recording, edge: Edge, time: number): number {
  const load = loads.get(edge.index);
  return edge.transitTime.estimate + (load ? waitAt(load, time) : waitBehind(edge, 0, time));
}

/** By the position of each node; infinite if it cannot reach the sink. */
export function labelsAt(recording: Recording, sink: string, time: number): Float64Array {
  const { network } = recording;
  const costs = Float64Array.from(network.edges, (edge) => travelTimeAt(recording, edge, time));
  return labelsUnder(network, numbered(network).indexOf(sink), costs).label;
}

export function activeEdgesAt(recording: Recording, sink: string, time: number): Edge[] {
  const labels = labelsAt(recording, sink, time);
  const network = numbered(recording.network);
  const [{ tail, head }, target] = [network.topology, network.indexOf(sink)];
  return recording.network.edges.filter((edge) => {
    const [from, to] = [tail[edge.index]!, head[edge.index]!];
    const gain = labels[from]! - labels[to]!;
    if (!Number.isFinite(gain) || !network.admits(to, target)) return false;
    return gain >= (1 - ACTIVE_SLACK) * travelTimeAt(recording, edge, time);
  });
}
