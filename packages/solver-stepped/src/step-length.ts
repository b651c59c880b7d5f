// Which step to try. These are guesses: only the gap and the error that a run measures decide.
import { Rational } from "@ideflow/rational";
import type { Scales } from "./scales.js";

export const DEFAULT_GAP = 1e-3;
export const DEFAULT_DELAY_ERROR = 0.02;
/** Another method of adding up the same gap must not find it above what was asked for. */
export const MARGIN = 1 - 1e-6;

/** On road networks the gap has been at most about FACTOR · (step / mean trip)^ORDER. */
const FACTOR = 0.03;
const ORDER = 1.75;
/** Drivers choose once a step, so a mean trip gets at least this many, unless the gap is lenient. */
const STEPS_PER_TRIP = 10;
/**
 * A peak of n steps loses about 1/n of its delay at worst, as its rise and fall are blurred. It gets
 * the most steps unless that is much work, and then the error decides whether more are needed. It
 * needs the least in any case, since two runs that both miss a queue agree.
 */
const MOST_STEPS_PER_PEAK = 40;
const LEAST_STEPS_PER_PEAK = 12;
const STEPS_PER_INCIDENT = 4;
/** However brief a peak or an incident, a large network gets no more steps to the mean trip. */
const MOST_STEPS_PER_TRIP = 200;
/** Sinks × edges × steps that take next to no time, about a second, and many seconds. */
const [CHEAP_WORK, SOME_WORK, MUCH_WORK] = [5e5, 2e7, 2e8];
/** A small network gets this many steps in any case, as long as they are cheap. */
const CHEAP_STEPS = 600;
/** A first try takes about this many steps at most, however long the demand or a queue lasts. */
export const MOST_STEPS = 20_000;
/** After a miss, aim this far below the target: a second miss costs more than a step too short. */
const AIM = 0.75;

export function firstStep(scales: Scales, gap: number, delayError = DEFAULT_DELAY_ERROR): Rational {
  const { trip, peak, incident, demand, lasting, bottleneck, size } = scales;
  const busy = Math.max(demand, bottleneck.time);
  /** The shortest step that keeps a run within some work and some number of steps. */
  const within = (work: number, steps = Infinity): number =>
    (Math.max(busy, lasting) + trip) / Math.min(steps, work / size);
  const sharp = (peak / MOST_STEPS_PER_PEAK) * Math.max(1, delayError / DEFAULT_DELAY_ERROR);
  const forPeak = Math.min(peak / LEAST_STEPS_PER_PEAK, Math.max(sharp, within(MUCH_WORK)));
  const forDetail = Math.max(
    Math.min(forPeak, incident / STEPS_PER_INCIDENT),
    Math.min(trip / MOST_STEPS_PER_TRIP, within(SOME_WORK, MOST_STEPS)),
  );
  const length = Math.min(forRoutes(scales, gap), forDetail, within(CHEAP_WORK, CHEAP_STEPS));
  return roundDown(Math.max(length, busy / MOST_STEPS));
}

function forRoutes({ trip }: Scales, gap: number): number {
  const leniency = Math.max(1, Math.sqrt(gap / DEFAULT_GAP));
  return trip * Math.min((gap / FACTOR) ** (1 / ORDER), leniency / STEPS_PER_TRIP);
}

/**
 * The step to try if a queue outlasts the demand by {@link MOST_STEPS}. That queue makes most of the
 * delay, and the shape of the demand matters little.
 */
export function longerStep(step: Rational, scales: Scales, gap: number): Rational {
  return roundDown(Math.min(10 * step.toNumber(), forRoutes(scales, gap)));
}

/** By what to divide a step whose delay has too large an error. Halving lets a run serve twice. */
export function refinement(found: number, wanted: number): number {
  return found / 2 <= AIM * wanted ? 2 : 4;
}

/** @param found The gap that `step` has left, which is more than the one wanted. */
export function shorterStep(step: Rational, found: number, wanted: number): Rational {
  return roundDown(step.toNumber() * ((AIM * wanted) / found) ** (1 / ORDER));
}

/** To 1, 1.25, 2, 2.5, 4 or 5 times a power of ten. */
function roundDown(length: number): Rational {
  const [digits, exponent] = length.toExponential(9).split("e");
  return Rational.from(
    `${[5, 4, 2.5, 2, 1.25, 1].find((round) => round <= Number(digits))}e${exponent}`,
  );
}
