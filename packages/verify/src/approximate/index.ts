import type { Edge, Flow } from "@ideflow/network";
import { arithmeticFor, dynamicsOf, Loading, usedEdges } from "@ideflow/network/internal";
import type { Arithmetic } from "@ideflow/rational/internal";
import { findHopelessEdge, findNegativeRate } from "../rates.js";
import { firstOf, type Verdict } from "../verdict.js";
import { measureDetour } from "./detour.js";
import { measureImbalance } from "./imbalance.js";

export function verifyApproximately(flow: Flow, tolerance: number): Verdict {
  const edges = usedEdges(flow);
  const math = arithmeticFor(flow.network, "float") as Arithmetic<number>;
  const loading = new Loading(math, dynamicsOf(flow));
  const limits = { horizon: flow.until?.toNumber() ?? lastChange(flow, edges, loading), tolerance };
  const imbalance = measureImbalance(flow, edges, loading, limits);
  const detour = measureDetour(flow, edges, loading, limits);
  const hopeless = findHopelessEdge(flow);
  const violation = firstOf([
    findNegativeRate(flow),
    imbalance.violation,
    hopeless,
    detour.violation,
  ]);
  const deviation = {
    detour: hopeless ? Infinity : detour.largest,
    imbalance: imbalance.largest,
    tolerance,
  };
  return { isEquilibrium: !violation, violation, deviation };
}

function lastChange(flow: Flow, edges: readonly Edge[], loading: Loading<number>): number {
  const rates = [
    ...Array.from(flow.network.sources.values(), (demand) => loading.convert(demand)),
    ...edges.flatMap((edge) => [loading.queue(edge), loading.outflow(edge)]),
  ];
  return rates.reduce((last, steps) => Math.max(last, steps.at(-1)?.time ?? 0), 0);
}
