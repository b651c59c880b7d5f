import { InputError } from "../errors.js";
import { lastBegun } from "../functions/search.js";
import { MAX_RATES, MAX_STEPS, type RateTable, type Series } from "./rates.js";

/**
 * Puts the series of some edges into a table.
 *
 * @param end The first step that a partial flow does not have; Infinity for a complete one.
 * @throws InputError if the flow does not end, or is larger than a run could have made it.
 */
export function tableOf(totals: ReadonlyMap<number, Series>, end: number): RateTable {
  const used = [...totals].filter(([, { steps }]) => steps.length > 0);
  const spans = used.flatMap(([, series]) => spansOf(series, end)).sort((a, b) => a[0] - b[0]);
  const steps: number[] = [];
  const rows: Float64Array[] = [];
  const addRow = (step: number, width: number): void => {
    steps.push(step);
    rows.push(new Float64Array(width));
  };
  let next = 0;
  for (const [from, to] of spans) {
    if (to === Infinity) throw new InputError("a stepped flow must end, or else have an until");
    const count = rows.length + to - Math.max(from, next);
    if (count > MAX_STEPS || count * used.length > MAX_RATES) {
      throw new InputError(`a flow may have ${MAX_STEPS} steps and ${MAX_RATES} rates at most`);
    }
    if (from > next) addRow(next, 0);
    for (next = Math.max(from, next); next < to; next++) addRow(next, used.length);
  }
  if (next < end || next === 0) addRow(next, 0);

  used.forEach(([, series], column) => {
    let row = lastBegun(steps, (step) => step <= series.steps[0]!);
    for (let i = 0; i < series.steps.length; i++) {
      const [rate, to] = [series.rates[i]!, series.steps[i + 1] ?? end];
      for (; row < rows.length && steps[row]! < to; row++)
        if (rate !== 0) rows[row]![column] = rate;
    }
  });
  return { edges: used.map(([edge]) => edge), steps, rows };
}

/** The stretches of steps in which a rate is not 0. */
function spansOf({ steps, rates }: Series, end: number): [from: number, to: number][] {
  const spans: [number, number][] = [];
  for (let i = 0; i < steps.length; i++) {
    if (rates[i] === 0) spans.at(-1)![1] = steps[i]!;
    else if (!rates[i - 1]) spans.push([steps[i]!, end]);
  }
  return spans;
}
