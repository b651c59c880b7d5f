import type { Content } from "./tape.js";

/**
 * What enters an edge during one step, at a constant rate and behind a queue. Times count from the
 * start of that step.
 */
export interface Parcel extends Content {
  readonly step: number;
  readonly rate: number;
  /** The queue at the start of the step. */
  readonly ahead: number;
  /** The share that has left the edge. */
  delivered: number;
}

export interface Passage {
  readonly capacity: number;
  readonly transitTime: number;
}

/** When the flow that enters at a time leaves. The queue cannot come back once it is empty. */
function exitTime({ capacity, transitTime }: Passage, parcel: Parcel, entry: number): number {
  return transitTime + Math.max(entry, (parcel.ahead + parcel.rate * entry) / capacity);
}

/** The inverse of {@link exitTime}, within a step of the given length. */
export function entryTime(edge: Passage, parcel: Parcel, exit: number, length: number): number {
  const served = exit - edge.transitTime;
  const entry = Math.min(served, (edge.capacity * served - parcel.ahead) / parcel.rate);
  return Math.max(0, Math.min(length, entry));
}

/** The time that all of a parcel spends on its edge before `horizon`, which may be Infinity. */
export function timeSpent(edge: Passage, parcel: Parcel, length: number, horizon: number): number {
  const { rate, ahead } = parcel;
  const end = Math.min(length, horizon);
  const queueEnds = rate < edge.capacity ? Math.min(end, ahead / (edge.capacity - rate)) : end;
  const lastToLeave = entryTime(edge, parcel, horizon, end);
  const spent = (entry: number): number => Math.min(exitTime(edge, parcel, entry), horizon) - entry;
  const area = (from: number, to: number): number => ((to - from) * (spent(from) + spent(to))) / 2;
  const [first, second] = [Math.min(queueEnds, lastToLeave), Math.max(queueEnds, lastToLeave)];
  return rate * (area(0, first) + area(first, second) + area(second, end));
}
