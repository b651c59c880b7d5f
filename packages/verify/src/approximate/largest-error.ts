import { firstOf, type Violation } from "../verdict.js";

/** Keeps the largest reading of an error, and the earliest that is too large. */
export class LargestError {
  largest = 0;
  violation: Violation | null = null;

  constructor(private readonly tolerance: number) {}

  /** Takes a reading, and says whether it is too large. One that is not finite always is. */
  exceeds(reading: number): boolean {
    this.largest = Math.max(this.largest, Number.isNaN(reading) ? Infinity : reading);
    return !(reading <= this.tolerance && reading < Infinity);
  }

  report(violation: Violation): void {
    this.violation = firstOf([this.violation, violation]);
  }
}

/** Within this range, a share of a double neither underflows nor overflows unnoticed. */
const RANGE = 2 ** 900;

/** NaN unless the whole is a positive double of ordinary size. */
export function shareOf(part: number, whole: number): number {
  return whole > 1 / RANGE && whole < RANGE ? part / whole : Number.NaN;
}
