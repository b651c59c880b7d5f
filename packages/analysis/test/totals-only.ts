import { dynamicsOf, flowWith, SteppedDynamics } from "@ideflow/network/internal";

/** A stepped flow as it would be if it were too large to keep each sink's rates. */
export function totalsOnly(flow) {
  const rates = { ...dynamicsOf(flow).rates, partsOf: undefined };
  return flowWith(flow.network, new SteppedDynamics(flow.network, rates, flow.until), flow.until);
}
