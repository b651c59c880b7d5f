// The point queue in doubles, for flows that are stored in typed arrays.

/** A queue, some time later under a constant inflow. */
export function queueAfter(queue: number, inflow: number, capacity: number, time: number): number {
  return Math.max(0, queue + (inflow - capacity) * time);
}
