import type { Network } from "@ideflow/network";
import { freeFlowDistances } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Construction, Point } from "./construction.js";
import { DECISION_TIME, embed, type VariableExits } from "./gadgets.js";

/** How long the way from a gate into the network takes, beyond the start of the gate's inflow. */
const APPROACH = 5;
/** From the indicator's v to each sink. */
const LAST_LEG = 2;
const [WIDTH, HEIGHT] = [30, 60];

/**
 * The indicator of Remark 4.10, for a network with many sources and sinks. Each inflow gets an s₁
 * of its own, a gate. All gates choose at once, while the network is empty: past it if nothing was
 * diverted to s₂, and into it if more than 1 was. It then gets its inflows 12 later than alone.
 *
 * Precondition: each inflow lasts for one unit of time. `sink` is a node already, and stands for
 * the network's first sink.
 */
export function addGates(
  construction: Construction,
  network: Network,
  at: Point,
  sink: string,
): VariableExits {
  const node = (id: string, right: number, down: number): string =>
    construction.addNode(id, { x: at.x + right, y: at.y - down });
  const [s2, v] = [node("s2", 0, 4.3), node("v", 0, 6)];
  const inner = (id: string): string => `N.${id}`;
  embed(construction, network, inner, { x: at.x + 6, y: at.y }, { x: WIDTH, y: HEIGHT });
  construction.connect(s2, v, 1, 1);
  construction.addInflow({ node: s2, start: DECISION_TIME - 1, end: DECISION_TIME + 1, rate: 1 });

  let count = 0;
  for (const [i, own] of network.sinks.entries()) {
    const outer = i === 0 ? sink : node(`${sink}${i + 1}`, 0, 6 + 4 * i);
    construction.connect(v, outer, "infinite", LAST_LEG);
    construction.connect(inner(own), outer, "infinite", LAST_LEG);
    const distances = freeFlowDistances(network, own);
    for (const inflow of network.inflows.filter((each) => each.sink === own)) {
      const gate = node(`s1.${++count}`, 4, (HEIGHT * count) / network.inflows.length);
      const approach = inflow.start.add(APPROACH);
      construction.connect(gate, inner(inflow.node), "infinite", approach);
      const through = approach.add(distances.get(inflow.node) as Rational);
      // With the edge s₂v, this way is shorter by exactly 1.
      construction.connect(gate, s2, "infinite", through.sub(2));
      const [start, end] = [DECISION_TIME, DECISION_TIME + 1];
      construction.addInflow({ node: gate, sink: outer, start, end, rate: inflow.rate });
    }
  }
  return { sink, diversion: s2, diversionDistance: LAST_LEG + 1 };
}
