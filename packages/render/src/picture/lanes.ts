// Keeping edges clear of each other and of nodes.
import type { Point } from "../layout.js";

interface Ends {
  readonly tail: Point;
  readonly head: Point;
}

export interface Lane {
  /** How far an edge bows to its right, in lanes. */
  readonly bow: number;
  /** If so, it keeps to the right of its line, and the way back to the other side. */
  readonly isTwoWay: boolean;
}

/**
 * Parallel edges fan out.
 *
 * @param obstacles The nodes to give way to. That takes nodes × edges steps.
 */
export function assignLanes(
  ends: readonly Ends[],
  obstacles: readonly Point[],
  spacing: number,
): Lane[] {
  const counts = new Map<Point, Map<Point, number>>();
  const count = (from: Point, to: Point): number => counts.get(from)?.get(to) ?? 0;
  const ranks = ends.map(({ tail, head }) => {
    const rank = count(tail, head);
    counts.set(tail, (counts.get(tail) ?? new Map()).set(head, rank + 1));
    return rank;
  });
  return ends.map((end, i) => {
    const { tail, head } = end;
    const rank = ranks[i]!;
    if (tail === head) return { bow: rank, isTwoWay: false };
    const dodge = dodgeOf(end, obstacles, spacing);
    if (count(head, tail) > 0) return { bow: rank + Math.abs(dodge), isTwoWay: true };
    const middle = (count(tail, head) - 1) / 2;
    const bow = dodge === 0 ? 1.5 * (rank - middle) : dodge + Math.sign(dodge) * rank;
    return { bow, isTwoWay: false };
  });
}

/** The lanes by which to give way to a node that lies on the straight line. */
function dodgeOf({ tail, head }: Ends, nodes: readonly Point[], spacing: number): number {
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const length = Math.hypot(dx, dy);
  for (const { x, y } of nodes) {
    const along = ((x - tail.x) * dx + (y - tail.y) * dy) / length ** 2;
    const toTheRight = ((y - tail.y) * dx - (x - tail.x) * dy) / length;
    if (along > 0.05 && along < 0.95 && Math.abs(toTheRight) < 0.1 * spacing)
      return toTheRight > 0 ? -2 : 2;
  }
  return 0;
}
