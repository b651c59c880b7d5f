import { dynamicsOf, flowWith, SteppedDynamics } from "@ideflow/network/internal";

/** A stepped flow as it would be if it were too large to keep each sink's rates. */
export function totalsOnly(flow, equilibrium = flow.equilibrium) {
  const rates = { ...dynamicsOf(flow).rates, partsOf: undefined };
  const { network, until } = flow;
  return flowWith(network, new SteppedDynamics(network, rates, until), until, equilibrium);
}
