// The two forms in which a file holds the rates of a stepped flow: `inflow`, a list of pairs of a
// time and a rate, and `runs`, a list of pairs of a step and the doubles from there on in Base64.
import { Rational } from "@ideflow/rational";
import { InputError, located, quote } from "../errors.js";
import type { StepGrid } from "../stepped/grid.js";
import { MAX_STEP_INDEX, type Series, SeriesBuilder } from "../stepped/rates.js";
import { isScalar, type Scalar, textOf } from "./schema.js";

/** The rates in a run: few enough for a line of text, and for the arguments of a call. */
const RUN_LENGTH = 4096;
const BYTES = Float64Array.BYTES_PER_ELEMENT;
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

export function pairsText({ steps, rates }: Series, grid: StepGrid): string {
  const pairs: string[] = [];
  for (let i = 0; i < steps.length; i++) {
    pairs.push(`["${grid.timeOf(steps[i] as number)}", "${rates[i]}"]`);
  }
  return `[${pairs.join(", ")}]`;
}

/** @param end The step at which a last rate ends that is not 0. */
export function runsOf({ steps, rates }: Series, end: number): string[] {
  const runs: string[] = [];
  const bytes = new Uint8Array(RUN_LENGTH * BYTES);
  const view = new DataView(bytes.buffer);
  let [first, count] = [0, 0];
  const close = (): void => {
    const binary = Reflect.apply(String.fromCharCode, null, bytes.subarray(0, count * BYTES));
    if (count > 0) runs.push(`[${first}, "${btoa(binary)}"]`);
    count = 0;
  };
  for (let i = 0; i < steps.length; i++) {
    const rate = rates[i] as number;
    if (rate === 0) close();
    for (let step = steps[i] as number; rate !== 0 && step < (steps[i + 1] ?? end); step++) {
      if (count === RUN_LENGTH) close();
      if (count === 0) first = step;
      view.setFloat64(count++ * BYTES, rate, true);
    }
  }
  close();
  return runs;
}

/** A list that has been read already, so that its text need not stay in memory. */
class Read {
  constructor(readonly series: Series) {}
}

/**
 * Reads a list while the rest of the file is still being parsed. One that is wrong stays as it is,
 * to be complained about once its place is known.
 */
export function readAhead(key: string, value: unknown, grid: StepGrid): unknown {
  try {
    if (key === "inflow") return new Read(listedSeries(value, grid));
    return key === "runs" ? new Read(runsSeries(value)) : value;
  } catch {
    return value;
  }
}

export function listedSeries(list: unknown, grid: StepGrid): Series {
  if (list instanceof Read) return list.series;
  const builder = new SeriesBuilder();
  let previous = -1;
  eachPair("inflow", list, "[time, rate]", (written, rate) => {
    const step = grid.stepAt(toDouble(written));
    if (!(step >= 0 && step <= MAX_STEP_INDEX)) {
      throw new InputError(`no step of length ${grid.length} begins at time ${written}`);
    }
    if (step <= previous) {
      throw new InputError(`times must increase, but ${written} follows ${grid.timeOf(previous)}`);
    }
    builder.set(step, toDouble(rate));
    previous = step;
  });
  return builder.finish();
}

export function runsSeries(list: unknown): Series {
  if (list instanceof Read) return list.series;
  const builder = new SeriesBuilder();
  let free = 0;
  eachPair("runs", list, "[step, rates]", (written, text) => {
    const first = toDouble(written);
    if (!Number.isInteger(first) || first < free || first > MAX_STEP_INDEX) {
      throw new InputError(`the step must be a whole number from ${free} on, not ${written}`);
    }
    const view = decode(text);
    for (free = first; (free - first) * BYTES < view.byteLength; free++) {
      const rate = view.getFloat64((free - first) * BYTES, true);
      if (!Number.isFinite(rate)) throw new InputError(`the rate in step ${free} is ${rate}`);
      builder.add(free, rate);
    }
  });
  return builder.close(Infinity);
}

function decode(text: string): DataView {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    if (bytes.length % BYTES === 0) return new DataView(bytes.buffer);
  } catch {
    // It is the same complaint as for a wrong length.
  }
  throw new InputError(`${quote(text)} is not a row of doubles in Base64`);
}

function eachPair(
  key: string,
  list: unknown,
  shape: string,
  read: (first: string, second: string) => void,
): void {
  if (!Array.isArray(list)) throw new InputError(`${key} must be a list`);
  let i = 0;
  try {
    for (; i < list.length; i++) {
      const pair: unknown = list[i];
      if (!Array.isArray(pair) || pair.length !== 2 || !pair.every(isScalar)) {
        throw new InputError(`must be a pair ${shape}`);
      }
      read(textOf(pair[0] as Scalar), textOf(pair[1] as Scalar));
    }
  } catch (error) {
    throw located(`${key}[${i}]`, error);
  }
}

function toDouble(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : Rational.from(text).toNumber();
  if (Number.isFinite(value)) return value;
  throw new InputError(`${quote(text)} is too large for an approximate flow`);
}
