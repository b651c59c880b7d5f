import type { Flow } from "@ideflow/network";
import { dynamicsOf, Loading } from "@ideflow/network/internal";
import { exactArithmetic } from "@ideflow/rational/internal";
import { edgesBySink } from "../balances.js";
import { findForbiddenEdge, findNegativeRate } from "../rates.js";
import { firstOf, type Violation } from "../verdict.js";
import { findImbalance } from "./conservation.js";
import { findDetour } from "./routing.js";

/** The earliest violation, found exactly, with work only where a rate or a slope changes. */
export function sweepForViolation(flow: Flow): Violation | null {
  const loading = new Loading(exactArithmetic, dynamicsOf(flow));
  const parts = [...edgesBySink(flow)];
  let first = firstOf([
    findNegativeRate(flow),
    ...parts.map(([sink, edges]) => findImbalance(flow, sink, edges, loading)),
    findForbiddenEdge(flow),
  ]);
  for (const [sink, edges] of parts) {
    const end = first?.time ?? flow.until ?? undefined;
    first = findDetour(flow.network, sink, edges, loading, end) ?? first;
  }
  return first;
}
