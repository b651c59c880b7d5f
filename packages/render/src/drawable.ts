import { InputError } from "@ideflow/network";

/** Pictures are drawn in doubles, which an exact flow's numbers can exceed. */
export function checkDrawable(...extremes: number[]): void {
  if (extremes.every(Number.isFinite)) return;
  throw new InputError("this flow's numbers are too large to draw; choose larger units");
}
