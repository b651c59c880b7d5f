import type { Key } from "../drawing/legend.js";
import type { Disc, Mark } from "../drawing/marks.js";
import type { Bounds } from "../layout.js";
import { drawNodes, drawOneWayArrows } from "./draw-network.js";
import { drawFlags, placeFlags } from "./flags.js";
import { drawNames } from "./names.js";
import type { Scene } from "./scene.js";
import type { View } from "./view.js";

/** Something drawn on a network, in a state such as a time. A map's roads lie under it. */
export interface Picture<State> {
  readonly scene: Scene;
  /** The part to show first. */
  readonly focus: Bounds;
  draw(view: View, state: State): Mark[];
  /** What lies on top. Like the legend, it stays as it is while time passes. */
  annotate(view: View, state: State): Mark[];
  legend(view: View, state: State): Key[];
}

/**
 * @param flagged The edges to number.
 * @param obstacles What names should keep clear of.
 */
export function drawAnnotations(
  view: View,
  flagged: readonly number[],
  obstacles: readonly Disc[] = [],
): Mark[] {
  const flags = placeFlags(view, flagged);
  return [
    drawOneWayArrows(view),
    drawNodes(view),
    drawNames(view, [...obstacles, ...flags, ...flags.map(({ foot }) => ({ ...foot, r: 6 }))]),
    drawFlags(flags),
  ];
}
