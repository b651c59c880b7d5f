// Finding free places for words.
import { type Disc, lines, type Mark, rectangle, type Size, text } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import { textWidth } from "../drawing/wording.js";
import type { Point } from "../layout.js";
import { clamp } from "./view.js";

export interface Box extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Words go `gap` pixels from a point, in the direction of the unit vector `towards`. */
export interface Spot {
  readonly at: Point;
  readonly gap: number;
  readonly towards: Point;
}

export interface Label {
  readonly rows: readonly string[];
  readonly size: number;
  readonly fill: Colour;
  /** Best first. */
  readonly spots: readonly Spot[];
  /** Whether words in this box would seem to belong to something else. */
  readonly isMisleading?: (box: Box, spot: Spot) => boolean;
  /** If so, it is left out rather than put over other marks. */
  readonly isOptional?: boolean;
}

const LINE_HEIGHT = 1.2;
/** A misleading place counts as this many covered points. */
const MISLEADING = 100;

export function boxAround({ x, y, r }: Disc): Box {
  return { x, y, halfWidth: r, halfHeight: r };
}

export function gapTo({ x, y, halfWidth, halfHeight }: Box, point: Point): number {
  return Math.hypot(
    Math.max(0, Math.abs(point.x - x) - halfWidth),
    Math.max(0, Math.abs(point.y - y) - halfHeight),
  );
}

function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
    Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight
  );
}

/** Writes labels one by one, none on top of another. One that finds no place is left out. */
export class Labeller {
  private readonly halos: Point[][] = [];
  private readonly words: Mark[] = [];

  /**
   * @param taken What must not be covered.
   * @param ink What had better not be.
   */
  constructor(
    private readonly canvas: Size,
    private readonly taken: Box[],
    private readonly ink: readonly Box[],
  ) {}

  get marks(): Mark[] {
    return [lines(this.halos, { fill: "paper", opacity: 0.8 }), ...this.words];
  }

  write({ rows, size, fill, spots, isMisleading, isOptional }: Label): void {
    const halfWidth = Math.max(...rows.map((row) => textWidth(row, size))) / 2 + 1;
    const halfHeight = (LINE_HEIGHT * size * rows.length) / 2;
    const [best] = spots
      .map((spot) => {
        const { at, gap, towards } = spot;
        // A corner, or nearly so, faces the point: then long words are clear of a slanting edge too.
        const side = clamp(4 * towards.x, -1, 1);
        const x = at.x + towards.x * gap + side * halfWidth;
        const y = at.y + towards.y * gap + clamp(4 * towards.y, -1, 1) * halfHeight;
        return { spot, side: Math.trunc(side), box: { x, y, halfWidth, halfHeight } };
      })
      .filter(({ box }) => this.isFree(box))
      .map((place) => {
        const covered = this.ink.filter((point) => overlap(place.box, point)).length;
        return {
          ...place,
          cost: covered + (isMisleading?.(place.box, place.spot) ? MISLEADING : 0),
        };
      })
      .sort((a, b) => a.cost - b.cost);
    if (!best || (isOptional && best.cost > 0)) return;
    const { box, side, cost } = best;
    this.taken.push(box);
    if (cost > 0) this.halos.push(rectangle(box, halfWidth - 1.5, halfHeight - 1.5));
    // The width is a guess, so the words start from the end that is near their point.
    const anchor = side > 0 ? undefined : side < 0 ? "end" : "middle";
    rows.forEach((row, i) => {
      const y = box.y - halfHeight + (LINE_HEIGHT * i + 0.95) * size;
      this.words.push(text(box.x - side * (halfWidth - 1), y, row, { size, fill, anchor }));
    });
  }

  private isFree(box: Box): boolean {
    const { width, height } = this.canvas;
    const isInside =
      Math.min(box.x, width - box.x) >= box.halfWidth &&
      Math.min(box.y, height - box.y) >= box.halfHeight;
    return isInside && !this.taken.some((other) => overlap(box, other));
  }
}
