import { type EdgeSpec, Network, positive } from "@ideflow/network";
import type { RationalLike } from "@ideflow/rational";

/**
 * The network of Figure 4, whose IDE swings between two routes without ever repeating
 * (Theorems 4.1 and 4.5). Its edges are `sv`, `sw`, `vt`, `wx` and `xt`.
 *
 * @param duration U, for how long flow enters at rate 2.
 */
export function oscillator(duration: RationalLike | "forever"): Network {
  const edge = (from: string, to: string, capacity: number): EdgeSpec => ({
    id: from + to,
    from,
    to,
    capacity,
    transitTime: 1,
  });
  return new Network({
    sink: "t",
    nodes: [
      { id: "s", x: 0, y: 0 },
      { id: "v", x: 3, y: 1.5 },
      { id: "w", x: 2, y: -1.5 },
      { id: "x", x: 4, y: -1.5 },
      { id: "t", x: 6, y: 0 },
    ],
    edges: [
      edge("s", "v", 2),
      edge("s", "w", 2),
      edge("v", "t", 1),
      edge("w", "x", 1),
      edge("x", "t", 1),
    ],
    inflows: [
      {
        node: "s",
        start: 0,
        end: duration === "forever" ? null : positive("the duration", duration),
        rate: 2,
      },
    ],
  });
}
