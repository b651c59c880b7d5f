import type { Point } from "../layout.js";
import { pixels } from "../markup.js";

function mix(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function pointText({ x, y }: Point): string {
  return `${pixels(x)} ${pixels(y)}`;
}

/** A cubic Bézier curve on the screen. Places on it run from 0 to 1. */
export class Curve {
  constructor(
    private readonly points: readonly [Point, Point, Point, Point],
    /** Roughly, in pixels. */
    readonly length: number,
  ) {}

  /** An arc whose middle lies `sag` pixels to the right of the straight line. */
  static arc(from: Point, to: Point, sag: number): Curve {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const reach = (4 * sag) / 3 / (length || 1);
    const control = (share: number): Point => {
      const { x, y } = mix(from, to, share);
      return { x: x - (to.y - from.y) * reach, y: y + (to.x - from.x) * reach };
    };
    return new Curve([from, control(1 / 3), control(2 / 3), to], length);
  }

  static loop(at: Point, size: number): Curve {
    return new Curve(
      [at, { x: at.x - size, y: at.y - 1.4 * size }, { x: at.x + size, y: at.y - 1.4 * size }, at],
      3 * size,
    );
  }

  at(place: number): Point {
    return this.blossom(place, place, place);
  }

  /** The unit vector along the curve. */
  direction(place: number): Point {
    const [a, b] = [this.blossom(place, place, 0), this.blossom(place, place, 1)];
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    return { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
  }

  /** SVG path data for the part between two places. */
  path(from = 0, to = 1): string {
    const controls = [this.blossom(from, from, to), this.blossom(from, to, to), this.at(to)];
    return `M${pointText(this.at(from))}C${controls.map(pointText).join(" ")}`;
  }

  touches(width: number, height: number): boolean {
    const { points } = this;
    return (
      points.some(({ x }) => x >= 0) &&
      points.some(({ x }) => x <= width) &&
      points.some(({ y }) => y >= 0) &&
      points.some(({ y }) => y <= height)
    );
  }

  /** Good to about two pixels. */
  distanceTo({ x, y }: Point): number {
    const samples = Math.min(2000, Math.ceil(this.length / 4) + 1);
    let nearest = Infinity;
    for (let i = 0; i <= samples; i++) {
      const point = this.at(i / samples);
      nearest = Math.min(nearest, Math.hypot(point.x - x, point.y - y));
    }
    return nearest;
  }

  /** De Casteljau's construction with a different place on each level. */
  private blossom(first: number, second: number, third: number): Point {
    const [a, b, c, d] = this.points;
    const middle = mix(b, c, first);
    return mix(mix(mix(a, b, first), middle, second), mix(middle, mix(c, d, first), second), third);
  }
}
