import type { Size } from "../drawing/marks.js";
import { bounds, type Point } from "../layout.js";

const ARC_SEGMENTS = 16;
/** At a sharp bend, a parallel line's corner lies at most twice as far out as its sides. */
const SHARPEST_MITRE = 0.5;

function mix(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

function heading(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

/** An edge's line on the screen, through two or more points. Places on it run from 0 to 1. */
export class Curve {
  /** In pixels. */
  readonly length: number;

  constructor(readonly points: readonly Point[]) {
    let length = 0;
    for (let i = 1; i < points.length; i++) length += distance(points[i - 1]!, points[i]!);
    this.length = length;
  }

  /** An arc whose middle lies `sag` pixels to the right of the straight line. */
  static arc(from: Point, to: Point, sag: number): Curve {
    if (sag === 0) return new Curve([from, to]);
    const along = heading(from, to);
    return Curve.through((share) => {
      const [{ x, y }, aside] = [mix(from, to, share), 4 * sag * share * (1 - share)];
      return { x: x - along.y * aside, y: y + along.x * aside };
    });
  }

  static loop({ x, y }: Point, size: number): Curve {
    return Curve.through((share) => ({
      x: x - 0.4 * size * Math.sin(2 * Math.PI * share),
      y: y - size * Math.sin(Math.PI * share),
    }));
  }

  private static through(pointAt: (share: number) => Point): Curve {
    return new Curve(Array.from({ length: ARC_SEGMENTS + 1 }, (_, i) => pointAt(i / ARC_SEGMENTS)));
  }

  at(place: number): Point {
    const [i, share] = this.locate(place);
    return mix(this.points[i]!, this.points[i + 1]!, share);
  }

  /** The unit vector along the curve. */
  direction(place: number): Point {
    const [i] = this.locate(place);
    return heading(this.points[i]!, this.points[i + 1]!);
  }

  /** The points of the part between two places. */
  part(from: number, to: number): readonly Point[] {
    if (from === 0 && to === 1) return this.points;
    const inner = this.points.slice(this.locate(from)[0] + 1, this.locate(to)[0] + 1);
    return [this.at(from), ...inner, this.at(to)];
  }

  /** The parallel line at this distance to the right. */
  beside(offset: number): Curve {
    if (offset === 0) return this;
    const { points } = this;
    const moved = points.map((point, i) => {
      const [previous, next] = [points[i - 1], points[i + 1]];
      const before = previous ? heading(previous, point) : heading(point, next!);
      const after = previous && next ? heading(point, next) : before;
      const reach = offset / Math.max(SHARPEST_MITRE, 1 + before.x * after.x + before.y * after.y);
      return {
        x: point.x - (before.y + after.y) * reach,
        y: point.y + (before.x + after.x) * reach,
      };
    });
    return new Curve(moved);
  }

  touches({ width, height }: Size): boolean {
    const { left, right, low, high } = bounds(this.points);
    return right >= 0 && left <= width && high >= 0 && low <= height;
  }

  distanceTo(point: Point): number {
    let nearest = Infinity;
    for (let i = 1; i < this.points.length; i++) {
      const [a, b] = [this.points[i - 1]!, this.points[i]!];
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const share = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0;
      nearest = Math.min(nearest, distance(point, mix(a, b, Math.min(1, Math.max(0, share)))));
    }
    return nearest;
  }

  /** The segment in which a place lies, and how far along it. */
  private locate(place: number): [segment: number, share: number] {
    let left = place * this.length;
    for (let i = 0; ; i++) {
      const length = distance(this.points[i]!, this.points[i + 1]!);
      if (left <= length || i === this.points.length - 2) return [i, left / (length || 1)];
      left -= length;
    }
  }
}
