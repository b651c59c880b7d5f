import type { Flow } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import type { Span } from "./intervals.js";

/**
 * The ends of about `cells` cells that cover a span. They follow the times at which edges' inflows
 * change, so that a short burst is resolved as well as a long rush hour, and a night without
 * traffic costs nothing. A stepped flow's steps are divided only at the cuts.
 *
 * @param cuts Times at which a cell should end. They have the first claim.
 */
export function timeGrid(flow: Flow, span: Span, cells: number, cuts: readonly number[]): number[] {
  const { start, end } = span;
  const changes = flow.network.edges.map((edge) => dynamicsOf(flow).history(edge).times);
  const marks = new Set([...spread([cuts], span, cells / 2), ...spread(changes, span, cells), end]);

  const step = flow.step?.toNumber() ?? 0;
  const grid = [start];
  for (const to of Float64Array.from(marks).sort()) {
    const from = grid.at(-1)!;
    // A long stretch without a mark gets more than its equal share.
    const share = Math.max(1 / marks.size, (to - from) / (end - start) / 4);
    const parts = Math.floor(Math.min(share * cells, (to - from) / step + 1 / 2));
    for (let part = 1; part < parts; part++) {
      const time = from + ((to - from) * part) / parts;
      if (time > grid.at(-1)! && time < to) grid.push(time);
    }
    if (to > from) grid.push(to);
  }
  return grid;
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
