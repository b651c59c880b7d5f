import { type Flow, InputError } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";

/** Products of three such numbers still fit a double. */
const RANGE = 1e100;
/** A duration of this share of the clock time still has two or three good digits. */
const RESOLUTION = 2 ** -44;

/** @throws InputError if figures in doubles would say nothing about a flow. */
export function checkDoubles({ network, horizon }: Flow): void {
  const check = (value: Rational): void => {
    if (value.sign === 0 || (value.estimate <= RANGE && value.estimate >= 1 / RANGE)) return;
    throw new InputError(
      `this is computed in floating point, and ${value.toDisplay()} is outside 1e-100 to 1e100; ` +
        "choose other units",
    );
  };
  const checkDuration = (duration: number): void => {
    if (duration >= horizon.estimate * RESOLUTION) return;
    throw new InputError(
      `this is computed in floating point, where the flow's durations are lost beside time ` +
        `${horizon.toDisplay()}; let the demand start nearer to 0`,
    );
  };
  check(horizon);
  let longest = 0;
  for (const { capacity, transitTime, changes = [] } of network.edges) {
    check(capacity);
    for (const change of changes) check(change.capacity);
    check(transitTime);
    longest = Math.max(longest, transitTime.estimate);
  }
  if (longest > 0) checkDuration(longest);
  for (const { factor } of network.demand) check(factor);
  for (const { start, end, rate } of network.periods) {
    check(rate);
    if (end) checkDuration(end.estimate - start.estimate);
  }
}
