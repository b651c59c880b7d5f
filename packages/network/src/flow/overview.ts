import { Rational } from "@ideflow/rational";
import { timeToServe } from "../loading/capacity.js";
import { roundToDouble } from "../model/precision.js";
import type { Edge } from "../model/types.js";
import type { Flow } from "./flow.js";

/** Two approximate means that are this close, relative to their size, are taken to be equal. */
const ROUNDING = 1e-11;
/** This share of an approximate queue may be rounding. */
const QUEUE_ROUNDING = 1e-9;

/** A queue at its longest. */
export interface QueuePeak {
  readonly edge: Edge;
  /** When it first is that long. */
  readonly time: Rational;
  readonly length: Rational;
  /** How long the last flow waits that has joined it by then. */
  readonly wait: Rational;
}

export interface FlowOverview {
  /** `null` unless the demand and the flow end, and have some volume. */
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
  const { horizon, dynamics } = flow;
  return flow.network.edges
    .flatMap((edge) => {
      const peak = dynamics.longestQueue(edge, horizon);
      if (!peak) return [];
      const noise = peak.value.mul(flow.arithmetic === "float" ? QUEUE_ROUNDING : 0);
      const wait = timeToServe(edge, peak.value, peak.time, noise);
      return { edge, time: peak.time, length: peak.value, wait };
    })
    .sort((a, b) => b.length.compare(a.length));
}

function means(flow: Flow): Omit<FlowOverview, "queues"> {
  if (flow.network.hasLastingInflow || !flow.terminationTime || !flow.volume?.sign)
    return { meanTravelTime: null, meanDelay: null };
  const meanFreeFlowTime = flow.dynamics.meanFreeFlowTime();
  const meanDelay = flow.dynamics.meanDelay?.();
  if (meanDelay)
    return { meanTravelTime: roundToDouble(meanFreeFlowTime.add(meanDelay)), meanDelay };
  const meanTravelTime = (flow.totalTravelTime as Rational).div(flow.volume);
  const excess = meanTravelTime.sub(meanFreeFlowTime);
  const isNoise = flow.arithmetic === "float" && excess.le(meanTravelTime.mul(ROUNDING));
  return { meanTravelTime, meanDelay: isNoise ? Rational.ZERO : excess };
}
