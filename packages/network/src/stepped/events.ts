// A stepped flow, one step at a time. The events are plain data that can be posted to a worker.

import { InputError } from "../errors.js";
import type { Flow } from "../flow/flow.js";
import { SteppedDynamics } from "./dynamics.js";

/** A flow begins at time 0. If another came before, the search for a step has given that up. */
export interface StepsBegin {
  readonly kind: "begin";
  /** The length Δ of a step, as text for `Rational.from`. */
  readonly step: string;
}

/**
 * The inflow rates on [index · Δ, (index + 1) · Δ). Steps come in order, and those in which no edge
 * takes flow are left out. The arrays must not be changed or transferred: the flow may keep them.
 */
export interface StepRates {
  readonly kind: "rates";
  /** It can exceed 2³². */
  readonly index: number;
  /** The entries of `network.sinks[i]` are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** Positions in `network.edges`, each at most once for a sink, in no particular order. */
  readonly edges: Int32Array;
  /** The rates that are not 0. */
  readonly rates: Float64Array;
}

export type StepEvent = StepsBegin | StepRates;

/**
 * The events from which a stepped flow was made, up to its `until` if it has one.
 *
 * @throws InputError unless the flow is stepped and knows each sink's part.
 */
export function* replaySteps(flow: Flow): Generator<StepEvent> {
  const { network, dynamics, until } = flow;
  if (!(dynamics instanceof SteppedDynamics && dynamics.knowsSinks)) {
    throw new InputError("only a stepped flow that has each sink's part can be replayed");
  }
  yield { kind: "begin", step: dynamics.step.toString() };
  const parts = network.edges
    .flatMap(({ index }) => dynamics.partsOf(index).map((series) => ({ edge: index, series })))
    .sort((a, b) => a.series.sink - b.series.sink);
  // Most parts do not change in a step, and these flat tables spare them a look at their series.
  const partEdges = Int32Array.from(parts, ({ edge }) => edge);
  const partSinks = Int32Array.from(parts, ({ series }) => series.sink);
  const present = new Float64Array(parts.length);
  const nextChange = new Int32Array(parts.length);
  const nextStep = new Float64Array(parts.length);
  const [edges, rates] = [new Int32Array(parts.length), new Float64Array(parts.length)];
  const catchUp = (part: number, index: number): void => {
    const { steps, rates } = parts[part]!.series;
    let next = nextChange[part]!;
    for (; next < steps.length && steps[next]! <= index; next++) present[part] = rates[next]!;
    nextChange[part] = next;
    nextStep[part] = next < steps.length ? steps[next]! : Infinity;
  };

  const end = until ? dynamics.grid.stepsBefore(until) : Infinity;
  for (const index of dynamics.rates.totals.steps) {
    if (index >= end) return;
    const starts = new Int32Array(network.sinks.length + 1);
    let count = 0;
    for (let part = 0; part < parts.length; part++) {
      if (nextStep[part]! <= index) catchUp(part, index);
      if (present[part] === 0) continue;
      rates[count] = present[part]!;
      edges[count++] = partEdges[part]!;
      starts[partSinks[part]! + 1]!++;
    }
    if (count === 0) continue;
    for (let sink = 1; sink < starts.length; sink++) starts[sink]! += starts[sink - 1]!;
    yield {
      kind: "rates",
      index,
      starts,
      edges: edges.slice(0, count),
      rates: rates.slice(0, count),
    };
  }
}
