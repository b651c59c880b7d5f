// Which part of a scene is shown.
import type { Size } from "../drawing/marks.js";
import { type Bounds, bounds, type Point } from "../layout.js";
import type { Scene, SceneEdge } from "./scene.js";

/** Where a scene lies on a canvas: a point p is drawn at scale·p + (x, y). */
export interface Camera extends Point {
  readonly scale: number;
}

export const MARGIN = 44;
/** On a large map, this share of the weight may lie beyond each side of the first view. */
const OUTSKIRTS = 0.03;
const FEWEST_WITH_OUTSKIRTS = 400;
/** Cutting the outskirts off is not worth it if more than this share of the area is left. */
const LARGEST_CENTRE = 0.65;

export function pointsOf({ tail, head, shape }: SceneEdge): readonly Point[] {
  return shape ?? [tail, head];
}

export function wholeOf({ nodes, edges }: Scene): Bounds {
  const points = [...nodes, ...edges.flatMap(({ shape }) => shape ?? [])];
  return bounds(points.length > 0 ? points : [{ x: 0, y: 0 }]);
}

/**
 * All of a diagram, and of a map the part where something happens.
 *
 * @param weights How much happens on each edge, by its index.
 * @param landmarks Edges that have to be in view.
 */
export function focusOf(
  scene: Scene,
  weights: ReadonlyMap<number, number>,
  landmarks: readonly number[],
): Bounds {
  const busy = scene.edges.filter(({ edge }) => (weights.get(edge.index) ?? 0) > 0);
  if (!scene.isMap || busy.length === 0) return wholeOf(scene);
  const sights = landmarks.flatMap((index) => pointsOf(scene.edges[index]!));
  const all = bounds([...busy.flatMap(pointsOf), ...sights]);
  if (busy.length < FEWEST_WITH_OUTSKIRTS) return all;
  const total = busy.reduce((sum, { edge }) => sum + weights.get(edge.index)!, 0);
  const outermost = (key: (point: Point) => number): SceneEdge => {
    let beyond = 0;
    return [...busy]
      .sort((a, b) => key(a.tail) - key(b.tail))
      .find(({ edge }) => {
        beyond += weights.get(edge.index)!;
        return beyond >= OUTSKIRTS * total;
      })!;
  };
  const rim = [1, -1].flatMap((sign) => [
    outermost(({ x }) => sign * x),
    outermost(({ y }) => sign * y),
  ]);
  const centre = bounds([...rim.map(({ tail }) => tail), ...sights]);
  const area = ({ left, right, low, high }: Bounds): number => (right - left) * (high - low);
  return area(centre) < LARGEST_CENTRE * area(all) ? centre : all;
}

export function fitCamera(box: Bounds, canvas: Size): Camera {
  const room = (side: number, margin: number, size: number): number =>
    Math.max(1, side - 2 * margin) / Math.max(size, 1e-4);
  // Names stand beside the outermost nodes, and are wider than high.
  const scale = Math.min(
    room(canvas.width, Math.min(1.3 * MARGIN, canvas.width / 8), box.right - box.left),
    room(canvas.height, Math.min(MARGIN, canvas.height / 14), box.high - box.low),
  );
  return centredCamera(box, canvas, scale);
}

export function centredCamera(box: Bounds, { width, height }: Size, scale: number): Camera {
  return {
    scale,
    x: (width - scale * (box.left + box.right)) / 2,
    y: (height - scale * (box.low + box.high)) / 2,
  };
}
