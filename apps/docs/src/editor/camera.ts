import type { Point } from "@ideflow/render";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Room for the names around the outermost nodes, in pixels. */
const MARGIN = { x: 60, y: 40 };
/** Pixels to the unit where no two nodes set a scale. */
const USUAL_SCALE = 50;
/** The grid is the finest round one whose points are at least this many pixels apart. */
const FINEST_GRID = 10;

/** Maps the network's plane, where y points up, to the pixels of the drawing. */
export class Camera {
  constructor(
    readonly size: Size,
    private readonly centre: Point = { x: 0, y: 0 },
    private readonly scale = USUAL_SCALE,
  ) {}

  static fitting(size: Size, points: readonly Point[]): Camera {
    if (points.length === 0) return new Camera(size);
    const along = (axis: "x" | "y", pixels: number): { middle: number; scale: number } => {
      const values = points.map((point) => point[axis]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return {
        middle: low / 2 + high / 2,
        scale: Math.max(1, pixels - 2 * MARGIN[axis]) / (high - low),
      };
    };
    const [x, y] = [along("x", size.width), along("y", size.height)];
    const scale = Math.min(x.scale, y.scale);
    const isUsable = scale > 0 && scale < Infinity;
    return new Camera(size, { x: x.middle, y: y.middle }, isUsable ? scale : USUAL_SCALE);
  }

  /** The distance between points of the grid: 1, 2 or 5 times a power of ten. */
  get gridStep(): number {
    const least = FINEST_GRID / this.scale;
    const power = 10 ** Math.floor(Math.log10(least));
    return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  }

  get gridPixels(): number {
    return this.gridStep * this.scale;
  }

  toScreen({ x, y }: Point): Point {
    const { size, centre, scale } = this;
    return {
      x: size.width / 2 + (x - centre.x) * scale,
      y: size.height / 2 - (y - centre.y) * scale,
    };
  }

  /** The point of the grid that is nearest to a pixel, so that coordinates are short. */
  snap(pixel: Point): Point {
    const { gridStep } = this;
    const round = (value: number): number =>
      Number((Math.round(value / gridStep) * gridStep).toPrecision(14));
    const { x, y } = this.toPlane(pixel);
    return { x: round(x), y: round(y) };
  }

  shows(point: Point): boolean {
    const { x, y } = this.toScreen(point);
    return x >= 0 && y >= 0 && x <= this.size.width && y <= this.size.height;
  }

  panned(by: Point): Camera {
    const { size, centre, scale } = this;
    return new Camera(size, { x: centre.x - by.x / scale, y: centre.y + by.y / scale }, scale);
  }

  /** The point under the pixel `at` stays where it is. */
  zoomed(factor: number, at: Point = this.toScreen(this.centre)): Camera {
    const closer = new Camera(this.size, this.centre, this.scale * factor);
    const moved = closer.toScreen(this.toPlane(at));
    return closer.panned({ x: at.x - moved.x, y: at.y - moved.y });
  }

  private toPlane({ x, y }: Point): Point {
    const { size, centre, scale } = this;
    return {
      x: centre.x + (x - size.width / 2) / scale,
      y: centre.y - (y - size.height / 2) / scale,
    };
  }
}
