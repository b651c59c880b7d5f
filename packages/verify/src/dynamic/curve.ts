// Exact functions of time that are piecewise linear, never fall, and may jump. Each is continuous
// from the right.
import { lastBegun } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";

/** What a function follows from `start` until its next line. */
export interface Line {
  readonly start: Rational;
  readonly value: Rational;
  readonly slope: Rational;
}

export type Curve = readonly Line[];

/** [start, end), where `null` is no end. */
export interface Interval {
  readonly start: Rational;
  readonly end: Rational | null;
}

/**
 * θ ↦ curve(θ + shift) on an interval. An edge without a queue changes only the shift, so most nodes
 * of a large network share their curves.
 */
export interface Part extends Interval {
  readonly curve: Curve;
  readonly shift: Rational;
}

export function valueAt({ start, value, slope }: Line, time: Rational): Rational {
  return slope.sign === 0 ? value : value.add(slope.mul(time.sub(start)));
}

/** The position of the line that holds at a time. */
export function lineAt(curve: Curve, time: Rational): number {
  return lastBegun(curve, ({ start }) => start.le(time));
}

export function partValueAt({ curve, shift }: Part, time: Rational): Rational {
  const shifted = time.add(shift);
  return valueAt(curve[lineAt(curve, shifted)]!, shifted);
}

export function earlier(a: Rational | null, b: Rational | null): Rational | null {
  return a && b ? a.min(b) : (a ?? b);
}

export function isEmpty({ start, end }: Interval): boolean {
  return end !== null && (end === start || end.le(start));
}

/** The parts that meet an interval, cut to it. Precondition: they are sorted, and cover it. */
export function within(parts: readonly Part[], { start, end }: Interval): Part[] {
  const found: Part[] = [];
  for (let i = lastBegun(parts, (part) => part.start.le(start)); i < parts.length; i++) {
    const part = parts[i]!;
    if (end?.le(part.start)) break;
    found.push({ ...part, start: part.start.max(start), end: earlier(part.end, end) });
  }
  return found;
}

/** The first time at which a curve is at least a value. Precondition: its last line rises. */
function firstReaching(curve: Curve, value: Rational): Rational {
  const i = lastBegun(curve, (line) => line.value.lt(value));
  const [line, next] = [curve[i], curve[i + 1]?.start ?? null];
  if (!line || line.slope.sign === 0) return next!;
  return earlier(line.start.add(value.sub(line.value).div(line.slope)), next)!;
}

/**
 * θ ↦ outer(inner(θ)), for the times at which `inner` is within the given parts. Parts that adjoin
 * become one. Precondition: they are sorted, and the last line of `inner` rises.
 */
export function compose(outer: readonly Part[], inner: Curve): Part[] {
  const composed: (Part & { curve: Line[] })[] = [];
  for (const part of outer) {
    const start = firstReaching(inner, part.start);
    const end = part.end && firstReaching(inner, part.end);
    if (isEmpty({ start, end })) continue;
    const before = composed.at(-1)?.end?.equals(start) ? composed.pop() : undefined;
    const curve = before?.curve ?? [];
    appendLines(curve, { start, end }, part, inner);
    composed.push({ start: before?.start ?? start, end, curve, shift: Rational.ZERO });
  }
  return composed;
}

function appendLines(lines: Line[], { start, end }: Interval, outer: Part, inner: Curve): void {
  const { curve, shift } = outer;
  const append = (line: Line): void => {
    const last = lines.at(-1);
    if (!(last?.slope.equals(line.slope) && valueAt(last, line.start).equals(line.value)))
      lines.push(line);
  };
  for (let i = lineAt(inner, start); i < inner.length && !end?.le(inner[i]!.start); i++) {
    const { slope } = inner[i]!;
    const [from, to] = [inner[i]!.start.max(start), earlier(inner[i + 1]?.start ?? null, end)];
    const reached = valueAt(inner[i]!, from).add(shift);
    let j = lineAt(curve, reached);
    append({ start: from, value: valueAt(curve[j]!, reached), slope: slope.mul(curve[j]!.slope) });
    while (slope.sign > 0 && ++j < curve.length) {
      const line = curve[j]!;
      const time = from.add(line.start.sub(reached).div(slope));
      if (to?.le(time)) break;
      append({ start: time, value: line.value, slope: slope.mul(line.slope) });
    }
  }
}
