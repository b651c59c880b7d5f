import type { Arithmetic } from "@ideflow/rational/internal";
import type { EdgeHistory } from "../flow/dynamics.js";
import { QueueHistory } from "../loading/history.js";
import type { Network } from "../model/network.js";
import { arithmeticFor } from "../model/precision.js";
import type { Edge } from "../model/types.js";
import { EarliestArrivals } from "./earliest-arrivals.js";
import { append } from "./profile.js";

/** Earliest arrivals from the edges' histories. Its `search` answers without any rationals. */
export function arrivalsInDoubles(
  network: Network,
  historyOf: (edge: Edge) => EdgeHistory,
): EarliestArrivals<number> {
  const math = arithmeticFor(network, "float") as Arithmetic<number>;
  return new EarliestArrivals(math, network, (edge) => {
    const history = new QueueHistory(edge, historyOf(edge));
    const pieces = [{ time: 0, value: history.transitTime, slope: 0 }];
    for (const [piece, time] of history.times.entries()) {
      const value = history.travelTimeAt(time, piece);
      append(math, pieces, { time, value, slope: history.waitSlope(piece) });
    }
    return pieces;
  });
}
