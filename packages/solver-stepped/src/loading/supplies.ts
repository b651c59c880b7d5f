import type { Graph } from "../graph.js";

/**
 * What has reached each node for each sink and has not been sent on. A node and a sink have the
 * *place* sink · nodeCount + node.
 */
export interface Supplies {
  /**
   * At 2 · place the rate for one step, and then its tilt. The rate is below 0 where a short edge has
   * passed on more than has left it.
   */
  readonly balance: Float64Array;
  add(place: number, rate: number, tilt: number): void;
  /** Whether a place has more than a trace. */
  has(place: number, trace: number): boolean;
  /** The first such place in a range, or else its end. Precondition: a sink's trace never falls. */
  next(first: number, end: number, trace: number): number;
  empty(place: number): void;
  clear(): void;
  /** Returns a function that brings back the present state. */
  save(): () => void;
  /** The sum of all rates, without their signs. */
  total(): number;
}

export function createSupplies({ sinks, nodeCount }: Graph): Supplies {
  const balance = new Float64Array(2 * sinks.length * nodeCount);
  /** A bit for each place that may have a supply. In a large network most of the balance stays unread. */
  const marks = new Int32Array(((sinks.length * nodeCount) >> 5) + 1);
  let isUsed = false;

  function add(place: number, rate: number, tilt: number): void {
    balance[2 * place]! += rate;
    balance[2 * place + 1]! += tilt;
    marks[place >> 5]! |= 1 << place;
  }

  const has = (place: number, trace: number): boolean =>
    (marks[place >> 5]! & (1 << place)) !== 0 && balance[2 * place]! > trace;

  function next(first: number, end: number, trace: number): number {
    for (let place = first; place < end; place++) {
      const bits = marks[place >> 5]! >> place;
      if (bits === 0) place |= 31;
      else {
        place += 31 - Math.clz32(bits & -bits);
        if (place >= end) break;
        if (balance[2 * place]! > trace) return place;
        marks[place >> 5]! &= ~(1 << place);
      }
    }
    return end;
  }

  function empty(place: number): void {
    balance[2 * place] = balance[2 * place + 1] = 0;
    marks[place >> 5]! &= ~(1 << place);
  }

  function clear(): void {
    // Memory that is never written to costs nothing.
    for (let i = 0; isUsed && i < balance.length; i++) if (balance[i] !== 0) balance[i] = 0;
    marks.fill(0);
    isUsed = true;
  }

  function save(): () => void {
    const saved = { balance: balance.slice(), marks: marks.slice() };
    return () => {
      balance.set(saved.balance);
      marks.set(saved.marks);
    };
  }

  function total(): number {
    let sum = 0;
    for (let i = 0; i < balance.length; i += 2) sum += Math.abs(balance[i]!);
    return sum;
  }

  return { balance, add, has, next, empty, clear, save, total };
}
