import { solve } from "@ideflow/core";
import { flowChunks, flowOverview } from "@ideflow/network";
import { steppedSolver } from "@ideflow/solver-stepped";

export const inSteps = (network, options, limits = {}) =>
  solve(network, { solver: steppedSolver(options), ...limits });

export const meanOf = (flow) => flow.totalTravelTime.div(flow.volume).toNumber();

export const textOf = (flow) => [...flowChunks(flow)].join("");

/** What has entered the last edge to its sink. */
export function delivered(flow) {
  const { network, horizon } = flow;
  return network.sinks
    .flatMap((sink) => network.incoming(sink).map((edge) => flow.inflow(edge, sink)))
    .reduce((sum, inflow) => sum + inflow.integral(0, horizon).toNumber(), 0);
}

/** The mean delay, from the travel time that the demand would have on an empty network. */
export const delayOf = (flow) => flowOverview(flow).meanDelay.toNumber();
