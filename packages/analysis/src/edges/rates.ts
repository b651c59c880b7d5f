import { indexAt } from "../time/search.js";
import type { EdgeCurves, Rates } from "./edge-curves.js";

export function rateAt({ times, inflow }: Rates, time: number): number {
  return inflow[indexAt(times, time)] ?? 0;
}

/**
 * The rate at which a part of an edge's inflow leaves it. While there is a queue, the parts share
 * the capacity as they shared the inflow when they joined it.
 */
export function outflowOf(curves: EdgeCurves, part: Rates = curves): Rates {
  const [times, rates]: [number[], number[]] = [[], []];
  curves.forEachStretch(0, Infinity, part, (from, _, rate, piece) => {
    if (piece < 0) return;
    const total = curves.inflow[piece]!;
    const isQueued = curves.queue[piece]! > 0 || total > curves.capacity;
    // While nothing joins a queue, the time of leaving stands still.
    if (isQueued && total === 0) return;
    const exit = from + curves.travelTimeAt(from, piece);
    const value = isQueued ? (rate / total) * curves.capacity : rate;
    while (exit <= times.at(-1)!) {
      times.pop();
      rates.pop();
    }
    if (value === (rates.at(-1) ?? 0)) return;
    times.push(exit);
    rates.push(value);
  });
  return { times, inflow: rates };
}

/** The same rates where they change, and none from some time on. */
export function stoppedAt(rates: Rates, end: number): Rates {
  const [times, inflow]: [number[], number[]] = [[], []];
  const set = (time: number, rate: number): void => {
    if (rate === (inflow.at(-1) ?? 0)) return;
    times.push(time);
    inflow.push(rate);
  };
  for (let k = 0; rates.times[k]! < end; k++) set(rates.times[k]!, rates.inflow[k]!);
  set(end, 0);
  return { times, inflow };
}
