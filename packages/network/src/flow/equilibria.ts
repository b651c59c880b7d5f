import type { Rational } from "@ideflow/rational";
import type { Network } from "../model/network.js";
import { SteppedDynamics } from "../stepped/dynamics.js";
import { SteppedLabels } from "../stepped/route-choice.js";
import type { Dynamics } from "./dynamics.js";
import { InstantaneousLabels } from "./labels.js";
import type { RouteChoice } from "./route-choice.js";

type RouteChoiceOf = (network: Network, dynamics: Dynamics, until: Rational | null) => RouteChoice;

/** The route choice of each kind of equilibrium. */
export const ROUTE_CHOICES: Record<"instantaneous", RouteChoiceOf> = {
  instantaneous: (network, dynamics, until) =>
    dynamics instanceof SteppedDynamics
      ? new SteppedLabels(network, dynamics)
      : new InstantaneousLabels(network, dynamics.loading, until),
};
