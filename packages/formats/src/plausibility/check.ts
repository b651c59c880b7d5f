// The one place where an import is compared with real roads and real traffic. All formats come here.

import type { Network } from "@ideflow/network";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import { accountOf } from "./account.js";
import { checkCapacities, hasPlaceholders } from "./capacities.js";
import { localOverload, networkOverload } from "./overload.js";
import { checkDemandTimes } from "./periods.js";
import { roadsOf } from "./roads.js";
import { checkLinkTimes, checkSpeeds, RoadSpeed } from "./speeds.js";
import { TripTotals } from "./trip-totals.js";
import { checkZones } from "./zones.js";

/**
 * Says what was understood, and warns of what can hardly be meant. A network without a unit of time
 * is abstract, and gets only the checks that need no units.
 *
 * @param demand Nothing for a network file that is taken as it is.
 */
export function checkPlausibility(
  draft: Draft,
  network: Network,
  demand: Demand | undefined,
): { account: string[]; isOverloaded: boolean } {
  const { format, notices } = draft;
  const roads = roadsOf(draft);
  const speed = new RoadSpeed(draft, network, roads);
  const account = demand ? accountOf(draft, network, roads, speed) : [];
  const totals = new TripTotals(network);
  const findings = [
    checkCapacities(draft, roads),
    checkSpeeds(draft, roads, speed) ?? checkLinkTimes(draft, roads),
    ...(demand ? checkDemandTimes(draft, demand) : []),
    demand && checkZones(draft, network, roads, demand, totals),
  ];
  for (const text of findings) if (text) notices.warn(text);

  // With one sink a long queue is quick to solve, and constructions have one on purpose.
  if (!demand && network.sinks.length === 1) return { account, isOverloaded: false };
  const local = localOverload(draft, network, totals);
  const overload = local ?? networkOverload(draft, network, totals);
  if (overload) {
    const period = format === "json" || format === "matsim" ? "" : "--capacity-period, ";
    const remedy = hasPlaceholders(draft)
      ? "The capacities are the cause"
      : `The units are probably wrong: see ${period}--demand-duration and --demand-scale`;
    notices.warn(`${overload}. ${remedy}`);
  }
  return { account, isOverloaded: local !== undefined };
}
