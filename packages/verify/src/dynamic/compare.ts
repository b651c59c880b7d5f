// Where one function is below another. Doubles settle what they provably can, which is nearly all
// but the ties.
import type { Rational } from "@ideflow/rational";
import { type Interval, type Line, lineAt, type Part, valueAt } from "./curve.js";

/** An estimate is within 2^-51 of its number. This covers that and the few roundings that follow. */
const EPSILON = 2 ** -46;
/** Covers estimates that have underflowed. */
const TINY = 2 ** -1000;

/** The time `at − shift`. That long number is worked out only if it is needed. */
interface Moment {
  readonly at: Rational;
  readonly shift?: Rational;
}

const exactly = ({ at, shift }: Moment): Rational => (shift ? at.sub(shift) : at);
const roughly = ({ at, shift }: Moment): number => at.estimate - (shift?.estimate ?? 0);
const sizeOf = ({ at, shift }: Moment): number => at.estimate + (shift?.estimate ?? 0);

/** A missing moment is later than all others. */
function order(a: Moment | undefined, b: Moment | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  const difference = roughly(a) - roughly(b);
  const isClear = Math.abs(difference) > EPSILON * (sizeOf(a) + sizeOf(b)) + TINY;
  return isClear ? difference : exactly(a).compare(exactly(b));
}

/**
 * The intervals on which `a` is below `b`, or is so just after their start.
 * Precondition: the interval of `b` lies within that of `a`.
 */
export function whereBelow(a: Part, b: Part): Interval[] {
  if (a.curve === b.curve && a.shift.ge(b.shift)) return [];
  const found: Interval[] = [];
  let since: Rational | undefined;
  const turn = (isBelow: boolean, moment: Moment): void => {
    if (isBelow) since ??= exactly(moment);
    else if (since) {
      found.push({ start: since, end: exactly(moment) });
      since = undefined;
    }
  };

  const end = b.end ? { at: b.end } : undefined;
  let [i, j] = [lineAt(a.curve, b.start.add(a.shift)), lineAt(b.curve, b.start.add(b.shift))];
  for (let from: Moment | undefined = { at: b.start }; from; ) {
    const [endOfA, endOfB] = [startOf(a, i + 1), startOf(b, j + 1)];
    const first = order(endOfA, endOfB);
    const next = first <= 0 ? endOfA : endOfB;
    const isLast = order(next, end) >= 0;
    const to = isLast ? end : next;
    const [x, y] = [a.curve[i]!, b.curve[j]!];
    const sign = to && clearSign(x, a.shift, y, b.shift, from);
    if (sign && sign === clearSign(x, a.shift, y, b.shift, to)) turn(sign < 0, from);
    else {
      const time = exactly(from);
      const [ofA, ofB] = [valueAt(x, time.add(a.shift)), valueAt(y, time.add(b.shift))];
      const [side, trend] = [ofA.compare(ofB), x.slope.compare(y.slope)];
      turn((side || trend) < 0, { at: time });
      if (side * trend < 0) {
        const crossing = { at: time.add(ofA.sub(ofB).div(y.slope.sub(x.slope))) };
        if (order(crossing, to) < 0) turn(trend < 0, crossing);
      }
    }
    if (first <= 0) i++;
    if (first >= 0) j++;
    from = isLast ? undefined : next;
  }
  if (since) found.push({ start: since, end: b.end });
  return found;
}

function startOf({ curve, shift }: Part, line: number): Moment | undefined {
  return line < curve.length ? { at: curve[line]!.start, shift } : undefined;
}

/** The sign of x − y at a moment on both lines; 0 if doubles cannot tell. */
function clearSign(x: Line, xShift: Rational, y: Line, yShift: Rational, moment: Moment): number {
  const time = roughly(moment);
  const rise = ({ start, slope }: Line, shift: Rational): number =>
    slope.estimate * (time + shift.estimate - start.estimate);
  const difference = x.value.estimate - y.value.estimate + rise(x, xShift) - rise(y, yShift);
  const slopes = x.slope.estimate + y.slope.estimate;
  const times = sizeOf(moment) + xShift.estimate + yShift.estimate;
  const error =
    EPSILON * (x.value.estimate + y.value.estimate + slopes * times) + TINY * (1 + slopes + times);
  return Math.abs(difference) > error ? Math.sign(difference) : 0;
}
