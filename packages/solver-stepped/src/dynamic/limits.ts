// What keeps the iterations within memory and within hours. All of it counts work, never seconds.
import { InputError, type Network } from "@ideflow/network";
import type { Scales } from "../scales.js";

/** Sinks × edges × steps of one iteration, as far as that can be told beforehand. */
const MOST_WORK = 1e9;
/** The numbers that one loading may leave for route choice, at 8 bytes each. */
const MOST_NUMBERS = 200_000_000;

export function checkWork({ sinks, edges }: Network, scales: Scales, stepLength: number): void {
  // The longest trips take about three times as long as the mean.
  const busy = Math.max(scales.demand, scales.bottleneck.time) + 3 * scales.trip;
  const steps = Math.ceil(busy / stepLength);
  if (scales.size * steps <= MOST_WORK) return;
  throw tooLarge(
    `each iteration would cover ${sinks.length} sinks × ${edges.length} edges × about ${steps} ` +
      `steps of ${stepLength}, and the limit for that product is ${MOST_WORK / 1e9} billion`,
  );
}

export function checkSize(numbers: number): void {
  if (numbers <= MOST_NUMBERS) return;
  throw tooLarge(`it has more than ${MOST_NUMBERS / 1e6} million rates and travel times to keep`);
}

/** Half the step leaves about twice the numbers, and later iterations may leave some more. */
export function canHalveStep(numbers: number): boolean {
  return 3 * numbers <= MOST_NUMBERS;
}

export function tooLarge(reason: string): InputError {
  return new InputError(
    `the dynamic equilibrium is too large to compute: ${reason}; give a longer --step, or take ` +
      "fewer sinks with --sink",
  );
}
