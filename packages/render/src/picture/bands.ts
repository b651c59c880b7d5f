import { lines, type Mark } from "../drawing/marks.js";
import type { Colour } from "../drawing/palette.js";
import type { Point } from "../layout.js";

/** Widths are rounded to this share of a pixel. */
const GRAIN = 4;

/** Lines of many widths and colours, gathered so that like ones are a single mark. */
export class Bands {
  private readonly byColour: Map<Colour, (readonly Point[])[][]>;

  /** @param order These colours are drawn first, from the bottom up. */
  constructor(order: readonly Colour[]) {
    this.byColour = new Map(order.map((colour) => [colour, []]));
  }

  add(points: readonly Point[], width: number, colour: Colour): void {
    const byWidth = this.byColour.get(colour) ?? [];
    this.byColour.set(colour, byWidth);
    const grains = Math.round(GRAIN * width);
    byWidth[grains] ??= [];
    byWidth[grains].push(points);
  }

  marks(hasRoundEnds: boolean): Mark[] {
    return [...this.byColour].flatMap(([stroke, byWidth]) =>
      byWidth.flatMap((all, grains) => {
        const width = grains / GRAIN;
        // Round ends close the gaps at bends. They cost time, and thin lines have no gaps to see.
        return lines(all, { stroke, width, hasRoundEnds: hasRoundEnds && width > 2 });
      }),
    );
  }
}
