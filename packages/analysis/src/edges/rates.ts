import { indexAt } from "../time/search.js";
import type { Rates } from "./edge-curves.js";

export function rateAt({ times, inflow }: Rates, time: number): number {
  return inflow[indexAt(times, time)] ?? 0;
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
