import type { Rational } from "@ideflow/rational";
import { earliestArrivals } from "../arrival/earliest-arrivals.js";
import { InputError } from "../errors.js";
import type { Network } from "../model/network.js";
import type { ArithmeticKind } from "../model/precision.js";
import type { Dynamics } from "./dynamics.js";
import { InstantaneousLabels } from "./labels.js";
import type { Equilibrium, RouteChoice } from "./route-choice.js";

/** What a route choice may know of a flow. */
interface LoadedFlow {
  readonly network: Network;
  readonly dynamics: Dynamics;
  readonly until: Rational | null;
  readonly arithmetic: ArithmeticKind;
}

/** The route choice of each kind of equilibrium. */
export const ROUTE_CHOICES: Record<Equilibrium, (flow: LoadedFlow) => RouteChoice> = {
  instantaneous: ({ network, dynamics, until }) =>
    dynamics.instantaneousLabels?.() ?? new InstantaneousLabels(network, dynamics.loading, until),
  dynamic: ({ network, dynamics, arithmetic }) => earliestArrivals(network, dynamics, arithmetic),
};

export function checkEquilibrium(kind: Equilibrium): void {
  if (Object.hasOwn(ROUTE_CHOICES, kind)) return;
  throw new InputError(`equilibrium must be "instantaneous" or "dynamic", not "${kind}"`);
}
