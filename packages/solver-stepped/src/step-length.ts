// Which step to try for a gap. These are guesses: only the gap that a run measures decides.
import { Rational } from "@ideflow/rational";
import type { Scales } from "./scales.js";

export const DEFAULT_GAP = 1e-3;

/** On road networks the gap has been at most about FACTOR · (step / mean trip)^ORDER. */
const FACTOR = 0.03;
const ORDER = 1.75;
/**
 * A long step smooths queues away, which shortens trips without showing in the gap. With this many
 * steps to the mean trip, the mean travel time has been within a few thousandths of its limit.
 */
const STEPS_PER_TRIP = 16;
/** A burst of demand gets two steps, unless that makes more than this many to the mean trip. */
const MOST_STEPS_PER_TRIP = 200;
/** A first try takes about this many steps at most, however long the demand or a queue lasts. */
const MOST_STEPS = 20_000;
/** After a miss, aim this far below the gap: a second miss costs more than a step too short. */
const AIM = 0.75;

export function firstStep({ trip, burst, demand, bottleneck }: Scales, gap: number): Rational {
  const leniency = Math.max(1, Math.sqrt(gap / DEFAULT_GAP));
  const length = Math.min(
    trip * (gap / FACTOR) ** (1 / ORDER),
    leniency * (trip / STEPS_PER_TRIP),
    leniency * Math.max(burst / 2, trip / MOST_STEPS_PER_TRIP),
  );
  return roundDown(Math.max(length, Math.max(demand, bottleneck.time) / MOST_STEPS));
}

/** @param found The gap that `step` has left, which is more than the one wanted. */
export function shorterStep(step: Rational, found: number, wanted: number): Rational {
  return roundDown(step.toNumber() * ((AIM * wanted) / found) ** (1 / ORDER));
}

/** To 1, 2, 2.5, 4 or 5 times a power of ten. */
function roundDown(length: number): Rational {
  const [digits, exponent] = length.toExponential(9).split("e");
  return Rational.from(`${[5, 4, 2.5, 2, 1].find((round) => round <= Number(digits))}e${exponent}`);
}
