import { discs, group, lines, type Mark, type Paint, rectangle, segment, text } from "./marks.js";
import type { Colour } from "./palette.js";
import { textWidth } from "./wording.js";

const LETTERING = { size: 12, fill: "muted" } as const;
const GAP = 16;

/** A piece of a legend, drawn to the right of the origin and around y = 0. */
export interface Key {
  readonly marks: readonly Mark[];
  readonly width: number;
}

export function wordKey(words: string): Key {
  return { marks: [text(0, 4, words, LETTERING)], width: 0.95 * textWidth(words, LETTERING.size) };
}

/** Keys that stay together in one row. */
export function joined(keys: readonly Key[], gap = 5): Key {
  let x = -gap;
  const marks = keys.map((key) => {
    const shift = { x: x + gap, y: 0 };
    x += gap + key.width;
    return group({ shift }, key.marks);
  });
  return { marks, width: x };
}

export function lineKey(paint: Paint, meaning: string, width = 22): Key {
  return joined([{ marks: [lines([segment(0, 0, width, 0)], paint)], width }, wordKey(meaning)]);
}

export function discKey(fill: Colour, r: number, meaning: string): Key {
  const marks = [discs([{ x: r, y: 0, r }], { fill })];
  return joined([{ marks, width: 2 * r }, wordKey(meaning)]);
}

export function squareKey(fill: Colour, meaning: string): Key {
  const marks = [lines([rectangle({ x: 5, y: 0 }, 5)], { fill })];
  return joined([{ marks, width: 10 }, wordKey(meaning)]);
}

/** A bar of classes, with the bounds between them written below. */
export function classKey(colours: readonly Colour[], bounds: readonly string[]): Key {
  const size = 10.5;
  const step = Math.max(24, ...bounds.map((bound) => textWidth(bound, size) + 4));
  const marks = [
    ...colours.map((stroke, i) => lines([segment(i * step, -5, step, 0)], { stroke, width: 8 })),
    ...bounds.map((bound, i) =>
      text((i + 1) * step, 10, bound, { ...LETTERING, size, anchor: "middle" }),
    ),
  ];
  return { marks, width: colours.length * step };
}

/** Sets keys in rows of the given width. */
export function setLegend(
  keys: readonly Key[],
  width: number,
  rowHeight: number,
): { marks: Mark[]; height: number } {
  let [x, row] = [0, 0];
  const marks = keys.map((key) => {
    if (x > 0 && x + key.width > width) [x, row] = [0, row + 1];
    const shift = { x: Math.round(x), y: (row + 0.5) * rowHeight };
    x += key.width + GAP;
    return group({ shift }, key.marks);
  });
  return { marks, height: keys.length > 0 ? (row + 1) * rowHeight : 0 };
}
