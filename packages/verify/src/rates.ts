// What can be told from the edge inflow rates without following queues or labels.
import type { Edge, Flow } from "@ideflow/network";
import { quote } from "@ideflow/network/internal";
import { firstOf, type Violation } from "./verdict.js";

export function findNegativeRate(flow: Flow, edges: readonly Edge[]): Violation | null {
  return firstOf(
    edges.map(({ id }) => {
      const step = flow.inflow(id).steps.find(({ value }) => value.sign < 0);
      if (!step || flow.until?.le(step.time)) return null;
      const { time, value } = step;
      const message = `edge ${quote(id)} has the inflow rate ${value.toDisplay()} at time ${time.toDisplay()}`;
      return { condition: "negative-rate", edge: id, time, message };
    }),
  );
}

/** Condition (8) for the edges that can never be active, whatever the queues. */
export function findHopelessEdge(flow: Flow, edges: readonly Edge[]): Violation | null {
  const { network } = flow;
  const flawOf = ({ from, to }: Edge): string | undefined => {
    if (from === network.sink) return "leaves the sink";
    if (from === to) return "is a loop";
    return network.reachesSink(to) ? undefined : "leads to a dead end";
  };
  return firstOf(
    edges.map((edge) => {
      const flaw = flawOf(edge);
      const time = flow.inflow(edge.id).steps.find(({ value }) => value.sign > 0)?.time;
      if (!flaw || !time || flow.until?.le(time)) return null;
      const message = `edge ${quote(edge.id)} takes flow at time ${time.toDisplay()}, but ${flaw}`;
      return { condition: "inactive-edge", edge: edge.id, time, message };
    }),
  );
}
