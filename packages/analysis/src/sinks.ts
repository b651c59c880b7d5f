import { type Edge, type Flow, InputError, type Network } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import type { Rates } from "./edges/edge-curves.js";

/**
 * The sink that is named, or else all.
 *
 * @throws InputError if it is none.
 */
export function chosenSinks(network: Network, sink: string | undefined): readonly string[] {
  if (sink === undefined) return network.sinks;
  network.reachesSink(sink, sink);
  return [sink];
}

/** Whether a flow has each sink's rates. A large stepped flow may have only each edge's total. */
export function knowsSinks(flow: Flow): boolean {
  return dynamicsOf(flow).knowsSinks;
}

/**
 * The part of each edge's inflow that is bound for a sink; `undefined` where that is all of it.
 *
 * @throws InputError if the flow does not know.
 */
export function partsFor(flow: Flow, sink: string | undefined): (edge: Edge) => Rates | undefined {
  const dynamics = dynamicsOf(flow);
  if (chosenSinks(flow.network, sink).length === flow.network.sinks.length) return () => undefined;
  if (dynamics.knowsSinks) return (edge) => dynamics.historyOf(edge, sink!);
  throw new InputError(
    "this flow has only each edge's total; leave out the sink, or solve it with --by-sink",
  );
}
