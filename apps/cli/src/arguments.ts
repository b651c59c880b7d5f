// Parsers for the values of options.
import { type Network, parseTime } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { InvalidArgumentError } from "commander";

export function nonNegative(text: string): Rational {
  let value: Rational;
  try {
    value = Rational.from(text);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
  if (value.sign < 0) throw new InvalidArgumentError("It must not be negative.");
  return value;
}

export function positive(text: string): Rational {
  const value = nonNegative(text);
  if (value.sign === 0) throw new InvalidArgumentError("It must be positive.");
  return value;
}

/** A number or a time of day. What the latter means depends on the network, which is read later. */
export type Time = (network: Network) => Rational;

export function time(text: string): Time {
  if (/:|[ap]\.?m\.?$/i.test(text)) return (network) => parseTime(network, text);
  const value = nonNegative(text);
  return () => value;
}

/** A positive length of time, which may be written as `0:15`. */
export function duration(text: string): Time {
  positive(text.replaceAll(":", "")); // It refuses 0:00 as it does 0.
  return time(text);
}

/** A share such as `0.02` or `2%`. */
export function share(text: string): number {
  return positive(text.replace(/%$/, "e-2")).toNumber();
}

export function double(text: string): number {
  return nonNegative(text).toNumber();
}

export function whole(text: string): number {
  const value = double(text);
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("It must be a whole number.");
  return value;
}

export function list(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** For an option that may be given more than once. */
export function repeated<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

/** For an option whose second value would silently replace its first. */
export function once<T>(parse: (text: string) => T): (text: string, earlier?: T) => T {
  return (text, earlier) => {
    if (earlier !== undefined) throw new InvalidArgumentError("It can be given only once.");
    return parse(text);
  };
}
