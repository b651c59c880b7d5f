// Names and numbers as pictures show them.

import type { Span } from "@ideflow/analysis/internal";
import { type Edge, edgeName, type Network, timeOfDay } from "@ideflow/network";
import { digitsWithin } from "../text/moments.js";
import { unitNames, withUnit } from "../text/units.js";
import type { ShownUnits } from "./units.js";

export const FONT_SIZE = 13;
const LONGEST_NAME = 28;

/** On the generous side, since the font is not known. */
export function textWidth(content: string, size = FONT_SIZE): number {
  const widthOf = (character: string): number => {
    if (/[\u2E80-\u{10FFFF}A-Z@%mw&→]/u.test(character)) return 0.95;
    return /[ .,:/()ijl]/.test(character) ? 0.36 : 0.64;
  };
  return size * [...content].reduce((ems, character) => ems + widthOf(character), 0);
}

export function shorten(name: string): string {
  const characters = [...name.slice(0, 4 * LONGEST_NAME)];
  return characters.length > LONGEST_NAME
    ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…`
    : name;
}

/** An edge's id, after its street's name if it has one. */
export function edgeTitle(network: Network, edge: Edge): string {
  const name = edgeName(network, edge);
  return name ? `${name} (${edge.id})` : edge.id;
}

export function endsOf({ from, to }: Edge): string {
  return `from ${from} to ${to}`;
}

/** Rounded to some digits, but not before the decimal point. */
export function decimal(value: number, digits = 3): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return rounded.toExponential();
  const shown = size >= 10 ** digits ? Math.round(value) : rounded;
  return Math.abs(shown) >= 1e4 ? Math.round(shown).toLocaleString("en-US") : `${shown}`;
}

/** The time that is shown, and the network that says how to write it. */
export interface TimeAxis extends Span {
  readonly network: Network;
}

/**
 * A time of day if the network has those, and else a number. If the axis starts late, that takes
 * more digits, and they are all written out.
 */
export function moment(time: number, axis: TimeAxis, digits = 3): string {
  const clock = timeOfDay(axis.network, time);
  if (clock) return clock;
  if (axis.start === 0) return decimal(time, digits);
  return `${Number(time.toPrecision(digitsWithin(axis, digits)))}`;
}

/** A time of day needs no unit. */
export function momentUnit(network: Network): string {
  return timeOfDay(network, 0) ? "" : unitNames(network).time;
}

export function measure(value: number, unit: string, digits?: number): string {
  return withUnit(decimal(value, digits), unit);
}

export function measureRate(value: number, { rate, rateFactor }: ShownUnits): string {
  return measure(value * rateFactor.estimate, rate);
}

export function counted(count: number, noun: string): string {
  return `${decimal(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The largest numbers of the series 1, 2, 5, 10, … that are at most `limit`, in rising order. */
export function roundNumbers(limit: number, count: number): number[] {
  if (!(limit > 0)) return [];
  const top = Math.floor(Math.log10(limit)) + 1;
  return Array.from({ length: count + 2 }, (_, i) => top - count - 1 + i)
    .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
    .filter((round) => round <= limit * (1 + 1e-9))
    .slice(-count);
}
