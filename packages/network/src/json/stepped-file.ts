// The edges of a stepped flow's file, which go to and from typed arrays without any rationals.
import { Rational } from "@ideflow/rational";
import { InputError, quote, within } from "../errors.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import type { SteppedDynamics } from "../stepped/dynamics.js";
import type { StepGrid } from "../stepped/grid.js";
import {
  cut,
  MAX_LISTED_RATES,
  type Series,
  type SinkSeries,
  type SteppedRates,
} from "../stepped/rates.js";
import { tableOf } from "../stepped/table.js";
import { type Scalar, textOf } from "./schema.js";
import { listedSeries, pairsText, runsOf, runsSeries } from "./series.js";
import { listChunks } from "./write.js";

interface EdgeEntry {
  readonly id: Scalar;
  readonly inflow?: unknown;
  readonly runs?: unknown;
  readonly sinks?: readonly { readonly sink: Scalar; readonly inflow: unknown }[] | undefined;
}

/** A total that was added up in doubles may differ from its parts by this share. */
export const SUM_ROUNDING = 1e-12;

export function wrongSum(time: Rational, stated: Rational, parts: Rational): InputError {
  return new InputError(
    `at time ${time.toDisplay()} the inflow is ${stated.toDisplay()}, ` +
      `but those of its sinks add up to ${parts.toDisplay()}`,
  );
}

/** @param end The first step that a partial flow does not have. */
export function readSteppedEdges(
  entries: readonly EdgeEntry[],
  network: Network,
  grid: StepGrid,
  end: number,
): Pick<SteppedRates, "totals" | "partsOf"> {
  const ranks = new Map(network.sinks.map((sink, rank) => [sink, rank]));
  const hasParts = ranks.size > 1 && entries.some(({ sinks }) => sinks);
  const [totals, parts] = [new Map<number, Series>(), new Map<number, SinkSeries[]>()];
  const readParts = (listed: NonNullable<EdgeEntry["sinks"]>): SinkSeries[] => {
    const seen = new Set<string>();
    const found = listed.map(({ sink: named, inflow }, j) =>
      within(`sinks[${j}]`, () => {
        const sink = network.sinkFor(textOf(named));
        if (seen.has(sink)) throw new InputError(`sink ${quote(sink)} is listed twice`);
        seen.add(sink);
        return { sink: ranks.get(sink) as number, ...cut(listedSeries(inflow, grid), end) };
      }),
    );
    return found.filter(({ steps }) => steps.length > 0).sort((a, b) => a.sink - b.sink);
  };
  entries.forEach(({ id, inflow, runs, sinks }, i) => {
    within(`edges[${i}] (${quote(textOf(id))})`, () => {
      const edge = network.edge(textOf(id));
      if (totals.has(edge.index)) throw new InputError(`edge ${quote(edge.id)} is listed twice`);
      if ((inflow === undefined) === (runs === undefined)) {
        throw new InputError("give either inflow or runs");
      }
      const total = cut(runs === undefined ? listedSeries(inflow, grid) : runsSeries(runs), end);
      totals.set(edge.index, total);
      if (ranks.size === 0 && total.steps.length > 0) {
        throw new InputError("it takes flow, but the network has no sink");
      }
      if (!sinks && !hasParts) return;
      const found = readParts(sinks ?? []);
      checkSum(total, found, grid);
      parts.set(edge.index, found);
    });
  });
  const table = tableOf(totals, end);
  const knowsSinks = hasParts || table.edges.length === 0;
  return { totals: table, partsOf: knowsSinks ? (edge) => parts.get(edge) ?? [] : undefined };
}

function checkSum(total: Series, parts: readonly Series[], grid: StepGrid): void {
  const changes = new Set<number>();
  for (const { steps } of [total, ...parts]) {
    for (let i = 0; i < steps.length; i++) changes.add(steps[i] as number);
  }
  const steps = Float64Array.from(changes).sort();
  const hasFlow = new Uint8Array(steps.length);
  const addUp = (all: readonly Series[]): Float64Array => {
    const sums = new Float64Array(steps.length);
    for (const series of all) {
      for (let i = 0, next = 0, rate = 0; i < steps.length; i++) {
        if (series.steps[next] === steps[i]) rate = series.rates[next++] as number;
        sums[i] = (sums[i] as number) + rate;
        if (rate !== 0) hasFlow[i] = 1;
      }
    }
    return sums;
  };
  const sums = addUp(parts);
  addUp([total]).forEach((stated, i) => {
    const sum = sums[i] as number;
    // Steps without a total are not stored, so parts that cancel there would escape every check.
    if (stated === 0 && sum === 0 && hasFlow[i]) {
      const time = grid.timeOf(steps[i] as number);
      throw new InputError(`at time ${time} the inflow is 0, but some of its sinks' rates are not`);
    }
    if (Math.abs(stated - sum) <= Math.abs(stated) * SUM_ROUNDING) return;
    throw wrongSum(grid.step.mul(steps[i] as number), Rational.from(stated), Rational.from(sum));
  });
}

/** Lists the rates as any flow file does, unless only totals are known or they are too many. */
export function steppedEdgeWriter(
  { sinks }: Network,
  dynamics: SteppedDynamics,
  until: Rational | null,
): (edge: Edge) => Iterable<string> {
  const { grid, rates } = dynamics;
  const end = until ? grid.stepsBefore(until) : Infinity;
  const isFew = (): boolean =>
    rates.totals.rows.reduce(
      (count, row) => row.reduce((n, rate) => n + +(rate !== 0), count),
      0,
    ) <= MAX_LISTED_RATES;
  const isListed = sinks.length > 1 ? dynamics.knowsSinks : isFew();
  return function* ({ id, index }) {
    const total = dynamics.totalOf(index);
    yield `{ "id": ${JSON.stringify(id)}, `;
    if (isListed) yield `"inflow": ${pairsText(total, grid)}`;
    else yield `"runs": [${runsOf(total, end).join(", ")}]`;
    if (isListed && sinks.length > 1) {
      yield ', "sinks": ';
      yield* listChunks(
        dynamics.partsOf(index),
        "    ",
        (part) =>
          `{ "sink": ${JSON.stringify(sinks[part.sink])}, "inflow": ${pairsText(part, grid)} }`,
      );
    }
    yield " }";
  };
}
