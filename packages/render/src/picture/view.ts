import type { Point } from "../layout.js";
import { Curve } from "./curve.js";
import type { Scene, SceneNode } from "./scene.js";

/** Where a scene lies on a canvas: a point p is drawn at scale·p + (x, y). */
export interface Camera extends Point {
  readonly scale: number;
}

export const MARGIN = 44;

export function fitCamera(
  { width, height }: Scene,
  canvasWidth: number,
  canvasHeight: number,
): Camera {
  const margin = Math.min(MARGIN, canvasWidth / 14);
  const room = (canvas: number, size: number): number =>
    Math.max(1, canvas - 2 * margin) / Math.max(size, 1e-3);
  const scale = Math.min(room(canvasWidth, width), room(canvasHeight, height));
  return { scale, x: (canvasWidth - scale * width) / 2, y: (canvasHeight - scale * height) / 2 };
}

const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

/**
 * A scene's geometry on a canvas. Marks shrink where the network is dense, and grow on zooming in.
 */
export class View {
  /** The nodes on the canvas, at their places there. */
  readonly nodes: readonly SceneNode[];
  /** By edge index; `undefined` off the canvas. */
  readonly curves: readonly (Curve | undefined)[];
  /**
   * In pixels: a typical short edge, a node's radius, an edge's line, the largest flow and queue.
   */
  readonly spacing: number;
  readonly nodeRadius: number;
  readonly lineWidth: number;
  readonly flowWidth: number;
  readonly queueRadius: number;

  constructor(
    readonly scene: Scene,
    readonly width: number,
    readonly height: number,
    camera: Camera = fitCamera(scene, width, height),
  ) {
    const place = ({ x, y }: Point): Point => ({
      x: camera.scale * x + camera.x,
      y: camera.scale * y + camera.y,
    });
    this.spacing = camera.scale * scene.spacing;
    this.nodeRadius = clamp(this.spacing / 9, 1, 6.5);
    this.lineWidth = clamp(this.spacing / 30, 0.5, 1.4);
    this.flowWidth = clamp(this.spacing / 5, 6, 14);
    this.queueRadius = clamp(this.spacing / 4, 12, 20);
    this.nodes = scene.nodes
      .map((node) => ({ ...node, ...place(node) }))
      .filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height);
    this.curves = scene.edges.map(({ tail, head, lane }) => {
      const [from, to] = [place(tail), place(head)];
      const laneWidth = clamp(
        Math.hypot(to.x - from.x, to.y - from.y) / 6,
        2,
        clamp(this.spacing / 2, 4, 18),
      );
      const curve =
        tail === head
          ? Curve.loop(from, this.nodeRadius * (3 + 2 * lane))
          : Curve.arc(from, to, lane * laneWidth);
      return curve.touches(width, height) ? curve : undefined;
    });
  }

  /** The disc near an edge's tail for a queue that is this share of the longest one. */
  queueDisc(curve: Curve, share: number): Point & { r: number } {
    const r = Math.max(2, this.queueRadius * Math.sqrt(share));
    return { ...curve.at(Math.min(0.35, (1.5 * this.nodeRadius + r) / curve.length)), r };
  }
}
