// Units of length and speed as people write them.
import { Rational } from "@ideflow/rational";
import { wordsOf } from "../headings/heading.js";
import { parseSpan } from "./time.js";

export interface LengthUnit {
  readonly name: string;
  readonly metres: Rational;
  /** The unit of speed that usually goes with it. */
  readonly speed: string;
}

export const LENGTH_UNITS = [
  { name: "m", metres: Rational.ONE, speed: "km/h", words: /^(m|met(er|re)s?)$/ },
  { name: "km", metres: Rational.from(1000), speed: "km/h", words: /^(km|kilomet(er|re)s?)$/ },
  { name: "ft", metres: Rational.from("0.3048"), speed: "mph", words: /^(ft|f(oo|ee)t)$/ },
  { name: "mi", metres: Rational.from("1609.344"), speed: "mph", words: /^(mi|miles?)$/ },
] as const;

const SHORT_SPEEDS = new Map<string, readonly string[]>([
  ...["kph", "kmph", "kmh"].map((word) => [word, ["km", "h"]] as const),
  ["mph", ["mi", "h"]],
  ["mps", ["m", "s"]],
]);

function unitWords(text: string): string[] {
  return wordsOf(text).filter((word) => word !== "in" && word !== "per");
}

export function parseLengthUnit(text: string): LengthUnit | undefined {
  return LENGTH_UNITS.find(({ words }) => words.test(unitWords(text).join(" ")));
}

/** The metres a second of `km/h`, `mph` or `feet per minute`. */
export function parseSpeedUnit(text: string): Rational | undefined {
  const [length = "", ...time] = unitWords(text).flatMap((word) => SHORT_SPEEDS.get(word) ?? word);
  const span = parseSpan(time.join(" "));
  return span && parseLengthUnit(length)?.metres.div(span.seconds);
}
