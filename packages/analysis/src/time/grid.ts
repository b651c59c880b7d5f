import type { Flow } from "@ideflow/network";
import { dynamicsOf, StepGrid } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Span } from "./intervals.js";

/**
 * The ends of about `cells` cells that cover a span. They follow the times at which edges' inflows
 * change, so that a short burst is resolved as well as a long rush hour, and a night without
 * traffic costs nothing. No step of a stepped flow is divided: it does not say who in it came first.
 *
 * @param cuts Times at which a cell should end. They have the first claim.
 */
export function timeGrid(
  flows: readonly Flow[],
  span: Span,
  cells: number,
  cuts: readonly number[],
): number[] {
  const { start, end } = span;
  const changes = flows.flatMap((flow) =>
    flow.network.edges.map((edge) => dynamicsOf(flow).history(edge).times),
  );
  const marks = new Set([...spread([cuts], span, cells / 2), ...spread(changes, span, cells), end]);
  const snap = stepStart(flows);
  const grid = [snap(start)];
  let from = start;
  for (const to of Float64Array.from(marks).sort()) {
    // A long stretch without a mark gets more than its equal share.
    const share = Math.max(1 / marks.size, (to - from) / (end - start) / 4);
    const parts = Math.max(1, Math.floor(share * cells));
    for (let left = parts - 1; left >= 0; left--) {
      const time = snap(to - ((to - from) * left) / parts);
      if (time > grid.at(-1)! && time < end) grid.push(time);
    }
    from = to;
  }
  return end > grid[0]! ? [...grid, end] : grid;
}

/** Takes a time back to the start of its step, if the flows have steps. */
function stepStart(flows: readonly Flow[]): (time: number) => number {
  const step = flows.map((flow) => flow.step ?? Rational.ZERO).reduce((a, b) => a.min(b));
  if (step.sign === 0) return (time) => time;
  const steps = new StepGrid(step);
  return (time) => {
    const nearest = Math.round(time / steps.length);
    return steps.timeOf(steps.timeOf(nearest) > time ? nearest - 1 : nearest);
  };
}

/** The times that lie within a span; if they are too many, more where they occur more often. */
function spread(lists: readonly Iterable<number>[], { start, end }: Span, most: number): number[] {
  const counts = new Map<number, number>();
  let total = 0;
  for (const times of lists) {
    for (const time of times) {
      if (time <= start || time >= end) continue;
      counts.set(time, (counts.get(time) ?? 0) + 1);
      total++;
    }
  }
  const times = Array.from(Float64Array.from(counts.keys()).sort());
  if (times.length <= most) return times;
  let credit = 0;
  return times.filter((time) => {
    credit += (counts.get(time)! * most) / total;
    const isKept = credit >= 1;
    credit %= 1;
    return isKept;
  });
}
