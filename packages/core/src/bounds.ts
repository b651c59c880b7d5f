import { type Flow, InputError, type Network } from "@ideflow/network";
import { Rational } from "@ideflow/rational";

/**
 * The paper's worst-case bounds, evaluated for one flow. The bounds on the phases are far too large
 * to write down, so they are given as decimal logarithms, good to about 15 digits.
 */
export interface PaperBounds {
  /** L of Claim 7, which bounds the slope of every label. */
  readonly labelSlope: Rational;
  /** Proposition 3.4, which holds for acyclic networks. */
  readonly log10AcyclicPhases: Rational;
  /** Proposition 3.8. */
  readonly log10GeneralPhases: Rational;
}

/**
 * For T it takes the flow's `horizon`, which is its termination time if it has one.
 *
 * @throws InputError if the network has several sinks or capacity changes, or if the flow is no IDE.
 */
export function paperBounds(flow: Flow): PaperBounds {
  const { network, horizon } = flow;
  if (network.sinks.length > 1) throw new InputError("the paper's bounds hold for one sink only");
  if (network.hasCapacityChanges) {
    throw new InputError("the paper's bounds hold for constant capacities only");
  }
  if (flow.equilibrium === "dynamic") {
    throw new InputError("the paper's bounds hold for an IDE, not for a dynamic equilibrium");
  }
  const shortest = network.edges.reduce(
    (least, { transitTime }) => least.min(transitTime),
    network.edges[0]?.transitTime ?? Rational.ONE,
  );
  const degree = network.nodes.reduce(
    (most, { id }) => Math.max(most, network.outgoing(id).length),
    0,
  );
  const jumps = [...network.sources.values()].reduce((count, { steps }) => count + steps.length, 0);

  // Both bounds are P · (2(Δ+1)^(4^Δ+1))^exponent.
  const log10Base = powerOfFour(degree)
    .add(1)
    .mul(Math.log10(degree + 1))
    .add(Math.log10(2));
  const log10Bound = (exponent: Rational): Rational =>
    exponent.mul(log10Base).add(Math.log10(Math.max(1, jumps)));
  const labelSlope = slopeBound(network);
  const acyclicExponent = horizon.mul(network.nodes.length).div(shortest);
  const reorderings = labelSlope.mul(2 * network.edges.length).div(shortest);
  return {
    labelSlope,
    log10AcyclicPhases: log10Bound(acyclicExponent),
    log10GeneralPhases: log10Bound(acyclicExponent.mul(reorderings)),
  };
}

/** L = Σ_e max(1, L_v/ν_e), where L_v bounds the gross inflow at the tail of e. */
function slopeBound(network: Network): Rational {
  let total = Rational.ZERO;
  for (const { id } of network.nodes) {
    const steps = network.sources.get(id)?.steps ?? [];
    const peak = steps.reduce((most, { value }) => most.max(value), Rational.ZERO);
    const inflow = network.incoming(id).reduce((sum, { capacity }) => sum.add(capacity), peak);
    for (const { capacity } of network.outgoing(id)) total = total.add(inflow.div(capacity).max(1));
  }
  return total;
}

function powerOfFour(exponent: number): Rational {
  if (exponent === 0) return Rational.ONE;
  const root = powerOfFour(exponent >> 1);
  return root.mul(root).mul(exponent % 2 === 1 ? 4 : 1);
}
