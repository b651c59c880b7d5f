import type { Rational } from "@ideflow/rational";
import { EarliestArrivals } from "../arrival/earliest-arrivals.js";
import { InputError } from "../errors.js";
import type { Loading } from "../loading/loading.js";
import type { Network } from "../model/network.js";
import { travelTimePieces } from "./edge-curves.js";
import { InstantaneousLabels } from "./labels.js";
import type { Equilibrium, RouteChoice } from "./route-choice.js";

type Chooser = <N>(network: Network, loading: Loading<N>, until: Rational | null) => RouteChoice;

/** The route choice of each kind of equilibrium. */
export const ROUTE_CHOICES: Record<Equilibrium, Chooser> = {
  instantaneous: (network, loading, until) => new InstantaneousLabels(network, loading, until),
  dynamic: (network, loading) =>
    new EarliestArrivals(loading.math, network, (edge) => travelTimePieces(loading, edge)),
};

export function checkEquilibrium(kind: Equilibrium): void {
  if (Object.hasOwn(ROUTE_CHOICES, kind)) return;
  throw new InputError(`equilibrium must be "instantaneous" or "dynamic", not "${kind}"`);
}
