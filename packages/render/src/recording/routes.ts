// Labels and active edges on a recording's queues, where the flow itself is not at hand.
import type { Edge, Equilibrium } from "@ideflow/network";
import {
  arrivalsInDoubles,
  type EdgeHistory,
  labelsUnder,
  numbered,
} from "@ideflow/network/internal";
import { waitBehind } from "./capacity.js";
import type { Recording } from "./recording.js";
import { amountAt, emptyTrack } from "./track.js";

/** Rounding breaks ties, so an edge counts as active if it loses at most this share of its time. */
const ACTIVE_SLACK = 0.01;

/**
 * A node's time to the sink, as a driver who chooses now judges it; infinite if it cannot reach it.
 *
 * @param delay How much later the driver gets to the node.
 */
type Labels = (node: number, delay: number) => number;

export function travelTimeAt({ loads }: Recording, edge: Edge, time: number): number {
  const queue = loads.get(edge.index)?.queue;
  return edge.transitTime.estimate + waitBehind(edge, queue ? amountAt(queue, time) : 0, time);
}

export class RecordedRoutes {
  private arrivals?: ReturnType<typeof arrivalsInDoubles>;

  constructor(
    private readonly recording: Recording,
    private readonly equilibrium: Equilibrium,
  ) {}

  labelAt(node: string, sink: string, time: number): number {
    return this.labelsAt(sink, time)(numbered(this.recording.network).indexOf(node), 0);
  }

  activeEdgesAt(sink: string, time: number): Edge[] {
    const { recording } = this;
    const labelOf = this.labelsAt(sink, time);
    const network = numbered(recording.network);
    const [{ tail, head }, target] = [network.topology, network.indexOf(sink)];
    return recording.network.edges.filter((edge) => {
      const [from, to] = [tail[edge.index]!, head[edge.index]!];
      const cost = travelTimeAt(recording, edge, time);
      const gain = labelOf(from, 0) - labelOf(to, cost);
      return (
        Number.isFinite(gain) && network.admits(to, target) && gain >= (1 - ACTIVE_SLACK) * cost
      );
    });
  }

  private labelsAt(sink: string, time: number): Labels {
    const { recording } = this;
    const { network } = recording;
    if (this.equilibrium === "dynamic") {
      this.arrivals ??= arrivalsInDoubles(network, (edge) => historyOf(recording, edge));
      const search = this.arrivals.search(sink);
      return (node, delay) => search.labelAt(node, time + delay) ?? Infinity;
    }
    const costs = Float64Array.from(network.edges, (edge) => travelTimeAt(recording, edge, time));
    const { label } = labelsUnder(network, numbered(network).indexOf(sink), costs);
    return (node) => label[node]!;
  }
}

function historyOf({ loads }: Recording, edge: Edge): EdgeHistory {
  const { inflow, queue } = loads.get(edge.index) ?? { inflow: emptyTrack(), queue: emptyTrack() };
  return {
    times: Float64Array.from(inflow.times),
    inflow: Float64Array.from(inflow.values),
    queue: Float64Array.from(inflow.times, (time) => amountAt(queue, time)),
  };
}
