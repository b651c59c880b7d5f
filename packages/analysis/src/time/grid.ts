import type { Flow } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import type { Span } from "./intervals.js";

/**
 * The ends of about `cells` cells that cover a span. They follow the times at which an edge's inflow
 * changes, so that a short burst is resolved as well as a long rush hour, and a night without
 * traffic costs nothing. A stepped flow's cells are no shorter than its steps.
 *
 * @param cuts Times at which a cell should end. They have the first claim.
 */
export function timeGrid(flow: Flow, span: Span, cells: number, cuts: Iterable<number>): number[] {
  const { start, end } = span;
  const within = (times: Iterable<number>, most: number): number[] => {
    const sorted = Float64Array.from(new Set(times))
      .filter((time) => time > start && time < end)
      .sort();
    const stride = Math.max(1, Math.ceil(sorted.length / most));
    return Array.from(sorted.filter((_, i) => i % stride === 0));
  };
  const changes = new Set<number>();
  for (const edge of flow.network.edges) {
    for (const time of dynamicsOf(flow).history(edge).times) changes.add(time);
  }
  const marks = within([...within(cuts, cells / 2), ...within(changes, cells)], Infinity);

  const step = flow.step?.toNumber() ?? 0;
  const grid = [start];
  for (const to of [...marks, end]) {
    const from = grid.at(-1)!;
    const share = Math.max(1 / (marks.length + 1), (to - from) / (end - start));
    const parts = Math.round(Math.min(share * cells, (to - from) / step));
    for (let part = 1; part < parts; part++) {
      const time = from + ((to - from) * part) / parts;
      if (time > grid.at(-1)! && time < to) grid.push(time);
    }
    if (to > from) grid.push(to);
  }
  return grid;
}
