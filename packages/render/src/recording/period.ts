// Each edge's figures for the whole period.
import type { Load, Recording } from "./recording.js";
import { accumulated, amountAt, largest } from "./track.js";

export interface PeriodFigures {
  /** All that enters the edge. */
  readonly volume: number;
  /** The time that all flow together spends in its queue. */
  readonly totalDelay: number;
  /** The volume that enters in its busiest window, over what its usual capacity lets through then. */
  readonly volumeOverCapacity: number;
}

export interface Period {
  /** An hour, or the duration of the demand if that is shorter or the unit of time is not known. */
  readonly window: number;
  /** By the index of each edge that has flow. */
  readonly edges: ReadonlyMap<number, PeriodFigures>;
}

export function periodOf(recording: Recording, hour = Infinity): Period {
  const window = Math.min(hour, demandDuration(recording));
  const edges = Array.from(
    recording.loads,
    ([index, load]) => [index, figuresOf(load, window, recording.end)] as const,
  );
  return { window, edges: new Map(edges) };
}

function demandDuration({ demand, end }: Recording): number {
  let [first, last] = [end, 0];
  for (const { times, values } of demand.values()) {
    first = Math.min(first, times[0] ?? end);
    last = Math.max(last, values.at(-1) ? end : (times.at(-1) ?? 0));
  }
  return Math.min(last, end) - first;
}

function figuresOf({ edge, inflow, queue }: Load, window: number, end: number): PeriodFigures {
  const entered = accumulated(inflow, end);
  const between = (from: number): number =>
    amountAt(entered, from + window) - amountAt(entered, from);
  // Some busiest window begins or ends where the rate changes.
  const busiest = largest(
    entered.times.map((time) => Math.max(between(time), between(time - window))),
  );
  const { times, values } = queue;
  let totalDelay = 0;
  for (let i = 1; i < times.length; i++)
    totalDelay += ((values[i - 1]! + values[i]!) / 2) * (times[i]! - times[i - 1]!);
  return {
    volume: entered.values.at(-1)!,
    totalDelay,
    volumeOverCapacity: busiest / (edge.capacity.estimate * window) || 0,
  };
}
