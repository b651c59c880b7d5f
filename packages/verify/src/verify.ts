import { type Edge, type Flow, InputError } from "@ideflow/network";
import { arithmeticFor, dynamicsOf, Loading, usedEdges } from "@ideflow/network/internal";
import { type Arithmetic, exactArithmetic } from "@ideflow/rational/internal";
import { findImbalance, measureImbalance } from "./conservation.js";
import { findHopelessEdge, findNegativeRate } from "./rates.js";
import { findDetour, measureDetour } from "./routing.js";
import { firstOf, type Verdict } from "./verdict.js";

export interface VerifyOptions {
  /**
   * The largest relative detour and imbalance to accept, measured in floating point. With 0 the
   * check is exact. The default is 0 for an exact flow and 1e-6 for an approximate one.
   */
  readonly tolerance?: number | undefined;
}

const DEFAULT_TOLERANCE = 1e-6;

/**
 * Decides whether a flow is an IDE (Definition 2.1), or a partial IDE up to its `until`. It reads
 * only the network and the edge inflow rates, and checks at all times, not at samples.
 *
 * @example
 * const { isEquilibrium, violation } = verify(flow);
 * if (!isEquilibrium) console.log(violation?.message);
 */
export function verify(flow: Flow, options: VerifyOptions = {}): Verdict {
  const { tolerance = flow.arithmetic === "exact" ? 0 : DEFAULT_TOLERANCE } = options;
  if (!(tolerance >= 0)) throw new InputError(`the tolerance must be 0 or more, not ${tolerance}`);
  const edges = usedEdges(flow);
  return tolerance === 0 ? verifyExactly(flow, edges) : verifyRoughly(flow, edges, tolerance);
}

function verifyExactly(flow: Flow, edges: readonly Edge[]): Verdict {
  const loading = new Loading(exactArithmetic, dynamicsOf(flow));
  const early = firstOf([
    findNegativeRate(flow, edges),
    findImbalance(flow, edges, loading),
    findHopelessEdge(flow, edges),
  ]);
  const violation =
    findDetour(flow, edges, loading, early?.time ?? flow.until ?? undefined) ?? early;
  return { isEquilibrium: !violation, violation, deviation: null };
}

function verifyRoughly(flow: Flow, edges: readonly Edge[], tolerance: number): Verdict {
  const math = arithmeticFor(flow.network, "float") as Arithmetic<number>;
  const loading = new Loading(math, dynamicsOf(flow));
  const limits = { horizon: flow.until?.toNumber() ?? lastChange(flow, edges, loading), tolerance };
  const imbalance = measureImbalance(flow, edges, loading, limits);
  const detour = measureDetour(flow, edges, loading, limits);
  const hopeless = findHopelessEdge(flow, edges);
  const violation = firstOf([
    findNegativeRate(flow, edges),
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
