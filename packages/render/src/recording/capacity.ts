// An edge's capacity over time, for pictures.
import type { Edge } from "@ideflow/network";
import { CapacityHistory } from "@ideflow/network/internal";
import type { Track } from "./track.js";

const histories = new WeakMap<Edge, CapacityHistory>();

/** It is asked for in every frame, so it is kept. */
export function capacityOf(edge: Edge): CapacityHistory & Track {
  const history = histories.get(edge) ?? new CapacityHistory(edge);
  histories.set(edge, history);
  return history;
}

/** How long flow waits that finds this queue at this time. */
export function waitBehind(edge: Edge, queue: number, time: number): number {
  return edge.changes ? capacityOf(edge).waitBehind(queue, time) : queue / edge.capacity.estimate;
}
