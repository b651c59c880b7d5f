// What widths, areas and colours mean. They are the same at all times of a flow.
import { type Colour, DELAY_CLASSES } from "../drawing/palette.js";
import { roundNumbers } from "../drawing/wording.js";
import { longestWait, type Recording } from "../recording/recording.js";
import { largest } from "../recording/track.js";
import { quantile, type Scene } from "./scene.js";
import type { View } from "./view.js";

export interface Scales {
  /** On a road; connectors may carry more. */
  readonly largestRate: number;
  /** The rate that is drawn at full width. */
  readonly fullRate: number;
  /** Most roads have flow at some time. */
  readonly isBusy: boolean;
  readonly longestQueue: number;
  /** The waits at which the colour changes. None if no queue forms. */
  readonly delays: readonly number[];
}

export const DELAY_COLOURS = Array.from({ length: DELAY_CLASSES }, (_, i): Colour => `delay${i}`);

/** The darkest class starts below this share of the longest wait, so that it lasts a while. */
const DARKEST_SHARE = 0.75;

/** Where all roads are about as full, a map would be all ink. The usual one gets this much. */
const USUAL_WIDTH = 0.25;

export function scalesOf({ loads }: Recording, { edges, isMap }: Scene): Scales {
  const [onRoads, onConnectors]: [number[], number[]] = [[], []];
  let [longestQueue, worstWait] = [0, 0];
  for (const load of loads.values()) {
    const { edge, served, queue } = load;
    const [rate, length] = [largest(served.values), largest(queue.values)];
    (edges[edge.index]!.isConnector ? onConnectors : onRoads).push(rate);
    longestQueue = Math.max(longestQueue, length);
    worstWait = Math.max(worstWait, longestWait(load));
  }
  const delays = classBounds(worstWait);
  const largestRate = largest(onRoads) || largest(onConnectors);
  const usualRate = (isMap && quantile(onRoads, 0.5)) || 0;
  const fullRate = Math.max(largestRate, usualRate / USUAL_WIDTH);
  return { largestRate, fullRate, isBusy: loads.size > edges.length / 2, longestQueue, delays };
}

/** The bounds of the classes of colour, for values up to the largest. */
export function classBounds(largestValue: number): number[] {
  return roundNumbers(DARKEST_SHARE * largestValue, DELAY_CLASSES - 1);
}

export function classOf(bounds: readonly number[], value: number): number {
  return bounds.findLastIndex((bound) => bound <= value) + 1;
}

/** A road in a class of delay is at least this wide, or its colour would not show. */
export function leastWidth({ compactness }: View, delayClass: number): number {
  return delayClass && 0.6 * compactness * (delayClass + 2.5);
}

/**
 * The width for a share of the largest value. Any flow at all has to show beside its edge, except
 * on a busy map, where only the finest lines let the main roads stand out.
 */
export function widthOf(view: View, share: number, isBusy = false): number {
  const { scene, lineWidth, flowWidth } = view;
  const onMap = isBusy ? 0.6 * lineWidth : Math.max(1, lineWidth);
  const thinnest = scene.isMap ? onMap : Math.max(2, 2.6 * lineWidth);
  return thinnest + (flowWidth - thinnest) * Math.min(1, share);
}
