import { Rational } from "@ideflow/rational";
import { distancesToSink } from "../graph/shortest-paths.js";
import type { Edge } from "../model/types.js";
import type { Flow } from "./flow.js";
import { arithmeticFor } from "./precision.js";

/** A queue at its longest. */
export interface QueuePeak {
  readonly edge: Edge;
  /** When it first is that long. */
  readonly time: Rational;
  readonly length: Rational;
  readonly wait: Rational;
}

export interface FlowOverview {
  /** `null` unless the flow terminates and has some volume. */
  readonly meanTravelTime: Rational | null;
  /** The mean travel time less that on the shortest paths of an empty network. */
  readonly meanDelay: Rational | null;
  /** Every edge that has a queue before the flow's `horizon`, longest first. */
  readonly queues: readonly QueuePeak[];
}

/** What a traffic engineer asks first: how long trips take, and where the queues are. */
export function flowOverview(flow: Flow): FlowOverview {
  return { ...means(flow), queues: queuePeaks(flow) };
}

/** The overview's queues alone. Its means take far longer when the numbers are long. */
export function queuePeaks(flow: Flow): QueuePeak[] {
  const { horizon } = flow;
  return flow.network.edges
    .filter((edge) => flow.inflow(edge).steps.some(({ value }) => value.gt(edge.capacity)))
    .map((edge) => {
      const { time, value } = flow.queue(edge).maximum(horizon);
      return { edge, time, length: value, wait: value.div(edge.capacity) };
    })
    .filter(({ length }) => length.sign > 0)
    .sort((a, b) => b.length.compare(a.length));
}

function means(flow: Flow): Omit<FlowOverview, "queues"> {
  const { network, terminationTime } = flow;
  if (!terminationTime || !flow.volume?.sign) return { meanTravelTime: null, meanDelay: null };
  const math = arithmeticFor(network, flow.arithmetic);
  const distances = distancesToSink(math, network, (edge) => math.from(edge.transitTime));
  let freeFlowTime = Rational.ZERO;
  for (const [node, demand] of network.sources) {
    const volume = demand.integral(0, terminationTime);
    freeFlowTime = freeFlowTime.add(volume.mul(math.toRational(distances.get(node))));
  }
  const meanTravelTime = (flow.totalTravelTime as Rational).div(flow.volume);
  const meanFreeFlowTime = freeFlowTime.div(flow.volume);
  const isFree = math.compare(math.from(meanTravelTime), math.from(meanFreeFlowTime)) === 0;
  return {
    meanTravelTime,
    meanDelay: isFree ? Rational.ZERO : meanTravelTime.sub(meanFreeFlowTime),
  };
}
