import { firstOf, type Violation } from "../verdict.js";

/** Keeps the largest reading of an error, and the earliest that is too large. */
export class Gauge {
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
