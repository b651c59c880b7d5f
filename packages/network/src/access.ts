// The declarations leave out what is marked as internal, so other packages reach it through these.
import type { Rational } from "@ideflow/rational";
import type { Dynamics } from "./flow/dynamics.js";
import { Flow } from "./flow/flow.js";
import type { Equilibrium } from "./flow/route-choice.js";
import type { Network } from "./model/network.js";
import type { Topology } from "./model/topology.js";

/** A network by the positions of its nodes and edges. */
export interface NumberedNetwork {
  readonly topology: Topology;
  indexOf(node: string): number;
  /** Whether flow for a sink may enter a node: it is that sink, or no zone. */
  admits(node: number, sink: number): boolean;
}

export function numbered(network: Network): NumberedNetwork {
  return network;
}

/** A finding names its sink only if there are several. */
export function forSink({ sinks }: Network, sink: string): { sink?: string } {
  return sinks.length > 1 ? { sink } : {};
}

export function dynamicsOf(flow: Flow): Dynamics {
  return flow.dynamics;
}

/** An approximate flow whose rates are stored in a form of their own. */
export function flowWith(
  network: Network,
  dynamics: Dynamics,
  until: Rational | null,
  equilibrium?: Equilibrium,
): Flow {
  return new Flow(network, [], { storedAs: dynamics, until, arithmetic: "float", equilibrium });
}
