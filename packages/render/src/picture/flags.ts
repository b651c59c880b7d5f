// Numbers that point at some edges of a map.
import { joined, type Key, wordKey } from "../drawing/legend.js";
import { type Disc, discs, group, lines, type Mark, text } from "../drawing/marks.js";
import type { Point } from "../layout.js";
import { distance } from "./curve.js";
import { markedNodes } from "./draw-network.js";
import type { View } from "./view.js";

const FLAG_RADIUS = 8.5;
const REACHES = [24, 38];
/** From an edge's right, in eighths of a circle. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4];
/** Another mark that is further away than this does not disturb a flag. */
const ELBOW_ROOM = 22;

interface Flag extends Disc {
  readonly number: number;
  readonly foot: Point;
}

/** Numbered from 1. Each stands to the right of its edge, or as near to that as there is room. */
export function placeFlags(view: View, edges: readonly number[]): Flag[] {
  const { width, height } = view.size;
  const feet = edges.map((index) => view.curves[index]?.at(0.5));
  const taken: Point[] = [
    ...feet.filter((foot) => foot !== undefined),
    ...markedNodes(view, "sink"),
  ];
  const room = ({ x, y }: Point): number =>
    taken.reduce(
      (least, other) => Math.min(least, distance({ x, y }, other)),
      Math.min(ELBOW_ROOM, 2 * Math.min(x, y, width - x, height - y)),
    );
  return edges.flatMap((index, i) => {
    const foot = feet[i];
    if (!foot) return [];
    const along = view.curves[index]!.direction(0.5);
    const spots = REACHES.flatMap((reach) =>
      TURNS.map((eighths) => {
        const angle = Math.atan2(along.x, -along.y) + (eighths * Math.PI) / 4;
        const spot = { x: foot.x + reach * Math.cos(angle), y: foot.y + reach * Math.sin(angle) };
        return { spot, merit: room(spot) - 0.8 * Math.abs(eighths) - reach / 10 };
      }),
    );
    const { spot } = spots.reduce((best, next) => (next.merit > best.merit ? next : best));
    taken.push(spot);
    return { ...spot, r: FLAG_RADIUS, number: i + 1, foot };
  });
}

export function drawFlags(flags: readonly Flag[]): Mark {
  const poles = flags.map((flag) => [flag.foot, flag]);
  const lettering = { size: 11, fill: "paper", anchor: "middle", isBold: true } as const;
  return group({ name: "flags" }, [
    lines(poles, { stroke: "ink", width: 1 }),
    discs(flags, { fill: "ink", stroke: "paper", width: 1.5 }),
    ...flags.map(({ x, y, number }) => text(x, y + 4, `${number}`, lettering)),
  ]);
}

export function flagKey(number: number, meaning: string): Key {
  const centre = { x: FLAG_RADIUS, y: 0 };
  const marks = [drawFlags([{ ...centre, r: FLAG_RADIUS, number, foot: centre }])];
  return joined([{ marks, width: 2 * FLAG_RADIUS }, wordKey(meaning)]);
}
