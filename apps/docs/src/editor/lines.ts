// The curves that edges are drawn as, in pixels. Each keeps `gap` away from the nodes at its ends.
import type { Point } from "@ideflow/render";

export interface Line {
  /** SVG path data. */
  readonly path: string;
  readonly middle: Point;
}

/** Its middle lies `sag` pixels to the right of the straight line. */
export function arc(tail: Point, head: Point, gap: number, sag = 0): Line {
  const along = towards(tail, head);
  const aside = (by: number): Point => ({
    x: (tail.x + head.x) / 2 - along.y * by,
    y: (tail.y + head.y) / 2 + along.x * by,
  });
  const control = aside(2 * sag);
  const path = `M${rim(tail, control, gap)}Q${control.x} ${control.y} ${rim(head, control, gap)}`;
  return { path, middle: aside(sag) };
}

export function loop(at: Point, gap: number, size: number): Line {
  const control = (side: number): Point => ({ x: at.x + 0.7 * side * size, y: at.y - size });
  const [left, right] = [control(-1), control(1)];
  const path = `M${rim(at, left, gap)}C${left.x} ${left.y} ${right.x} ${right.y} ${rim(at, right, gap)}`;
  return { path, middle: { x: at.x, y: at.y - 0.8 * size } };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** A unit vector. */
export function towards(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

function rim(node: Point, target: Point, gap: number): string {
  const { x, y } = towards(node, target);
  return `${node.x + x * gap} ${node.y + y * gap}`;
}
