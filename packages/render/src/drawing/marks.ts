// What a picture is made of, before it is written as SVG or TikZ. Lengths are pixels; y points down.
import type { Point } from "../layout.js";
import type { Colour } from "./palette.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Paint {
  readonly stroke?: Colour | undefined;
  readonly width?: number | undefined;
  readonly dashes?: readonly number[] | undefined;
  readonly hasRoundEnds?: boolean | undefined;
  readonly fill?: Colour | undefined;
  /** Of the fill. */
  readonly opacity?: number | undefined;
}

export interface Disc extends Point {
  readonly r: number;
}

interface Lettering {
  readonly size: number;
  readonly fill: Colour;
  readonly anchor?: "middle" | "end" | undefined;
  readonly isBold?: boolean;
}

interface Placement {
  readonly name?: string;
  readonly shift?: Point;
  readonly clip?: Size;
}

export type Mark =
  /** Lines that are filled are closed too. */
  | { readonly kind: "lines"; readonly lines: readonly (readonly Point[])[]; readonly paint: Paint }
  | { readonly kind: "discs"; readonly discs: readonly Disc[]; readonly paint: Paint }
  /** The point is on the baseline. */
  | ({ readonly kind: "text"; readonly content: string } & Point & Lettering)
  | ({ readonly kind: "group"; readonly marks: readonly Mark[] } & Placement);

export interface Drawing extends Size {
  readonly title: string;
  readonly marks: readonly Mark[];
}

export function lines(points: readonly (readonly Point[])[], paint: Paint): Mark {
  return { kind: "lines", lines: points, paint };
}

export function discs(list: readonly Disc[], paint: Paint): Mark {
  return { kind: "discs", discs: list, paint };
}

export function text(x: number, y: number, content: string, lettering: Lettering): Mark {
  return { kind: "text", x, y, content, ...lettering };
}

export function group(placement: Placement, marks: readonly Mark[]): Mark {
  return { kind: "group", marks, ...placement };
}

export function segment(x: number, y: number, right: number, down: number): Point[] {
  return [
    { x, y },
    { x: x + right, y: y + down },
  ];
}

export function rectangle({ x, y }: Point, halfWidth: number, halfHeight = halfWidth): Point[] {
  return [
    ...segment(x - halfWidth, y - halfHeight, 2 * halfWidth, 0),
    ...segment(x + halfWidth, y + halfHeight, -2 * halfWidth, 0),
  ];
}

/** A coordinate, to a tenth of a pixel. */
export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}
