import type { Disc, Size } from "../drawing/marks.js";
import type { Point } from "../layout.js";
import type { Camera } from "./camera.js";
import { Curve, distance } from "./curve.js";
import type { Scene, SceneEdge, SceneNode } from "./scene.js";

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

const FULL_WIDTH = 600;

/**
 * A scene's geometry on a canvas. Marks shrink where the network is dense, and grow on zooming in.
 */
export class View {
  /** The nodes on the canvas, at their places there. */
  readonly nodes: readonly SceneNode[];
  /** Each edge's line, by its index; `undefined` off the canvas. */
  readonly curves: readonly (Curve | undefined)[];
  /**
   * In pixels: a typical short edge, a node's radius, an edge's line, the largest flow and queue.
   */
  readonly spacing: number;
  readonly nodeRadius: number;
  readonly lineWidth: number;
  readonly flowWidth: number;
  readonly queueRadius: number;

  /** Below 1 on a narrow canvas, where a map's lines at their full width would run together. */
  readonly compactness: number;

  /** How far each line of a two-way street lies from the middle. */
  private readonly split: number;

  constructor(
    readonly scene: Scene,
    readonly size: Size,
    private readonly camera: Camera,
  ) {
    const spacing = camera.scale * scene.spacing;
    this.spacing = spacing;
    this.nodeRadius = scene.isMap ? clamp(spacing / 14, 1, 4.5) : clamp(spacing / 9, 1, 6.5);
    this.lineWidth = clamp(spacing / 30, 0.6, 1.4);
    this.compactness = clamp(size.width / FULL_WIDTH, 0.55, 1);
    this.flowWidth = scene.isMap
      ? this.compactness * clamp(2.6 * Math.sqrt(spacing), 5.5, 12)
      : clamp(spacing / 5, 6, 14);
    this.queueRadius = clamp(spacing / 4, 12, 20);
    this.split = scene.isMap ? clamp(spacing / 30, 0.3, 1.6) : clamp(spacing / 15, 1.5, 4);
    this.nodes = scene.nodes.flatMap((node) => {
      const { x, y } = this.place(node);
      return x >= 0 && x <= size.width && y >= 0 && y <= size.height ? { ...node, x, y } : [];
    });
    this.curves = scene.edges.map((edge) => {
      const curve = this.course(edge);
      return curve.touches(size) ? curve.beside(edge.isTwoWay ? this.split : 0) : undefined;
    });
  }

  /** Whether there is room for details, such as a map's connectors. */
  get isClose(): boolean {
    return this.spacing >= 26;
  }

  /**
   * The middle of a band along an edge in view. On a two-way street, bands grow to the right.
   *
   * @param shift For bands that lie side by side, how far this one is from their common middle.
   */
  band(index: number, width: number, shift = 0): Curve {
    const outwards = this.scene.edges[index]!.isTwoWay ? Math.max(0, width - this.split) / 2 : 0;
    return this.curves[index]!.beside(outwards + shift);
  }

  /** The disc near an edge's tail for a queue that is this share of the longest one. */
  queueDisc(curve: Curve, share: number): Disc {
    const r = Math.max(2, this.queueRadius * Math.sqrt(share));
    return { ...curve.at(Math.min(0.35, (1.5 * this.nodeRadius + r) / curve.length)), r };
  }

  private place({ x, y }: Point): Point {
    const { camera } = this;
    return { x: camera.scale * x + camera.x, y: camera.scale * y + camera.y };
  }

  private course({ tail, head, shape, bow }: SceneEdge): Curve {
    if (shape) return new Curve(shape.map((point) => this.place(point)));
    const [from, to] = [this.place(tail), this.place(head)];
    if (tail === head) return Curve.loop(from, this.nodeRadius * (4 + 2 * bow));
    const laneWidth = clamp(distance(from, to) / 6, 1, clamp(this.spacing / 2, 2, 18));
    return Curve.arc(from, to, bow * laneWidth);
  }
}
