import { chosenSinks, SampledLabels } from "@ideflow/analysis/internal";
import { type Flow, InputError } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { limitBefore, timesWithin } from "./curves.js";
import { type Request, type Row, withJump } from "./rows.js";

/** A gigabyte or so. */
const MOST_ROWS = 30_000_000;

/** With several sinks and none chosen, a last column says whose label it is. */
export function* labelRows(flow: Flow, request: Request): Generator<Row> {
  const sinks = chosenSinks(flow.network, request.sink);
  const samples = flow.step && new SampledLabels(flow);
  if (
    sinks.length > 1 &&
    sinks.length * flow.network.nodes.length * (samples?.times.length ?? 0) > MOST_ROWS
  ) {
    throw new InputError(
      `the labels of ${sinks.length} sinks are too many for a table; choose one with --sink`,
    );
  }
  const named = (sink: string): string[] => (sinks.length > 1 ? [sink] : []);
  yield ["node", "time", "label", ...named("sink")];
  for (const sink of sinks) {
    const rows = samples ? sampledRows(flow, sink, samples) : breakpointRows(flow, sink);
    for (const row of rows) yield [...row, ...named(sink)];
  }
}

function* breakpointRows(flow: Flow, sink: string): Generator<Row> {
  for (const { id } of flow.network.nodes) {
    const label = flow.label(id, sink);
    if (!label) continue;
    for (const time of timesWithin(Rational.ZERO, flow.horizon, label.breakpoints)) {
      yield* withJump([id, time], limitBefore(label, time), label.at(time));
    }
  }
}

/** While a label stays the same, only the first and the last sample are needed. */
function* sampledRows(flow: Flow, sink: string, samples: SampledLabels): Generator<Row> {
  const labels = samples.of(sink);
  for (const [node, { id }] of flow.network.nodes.entries()) {
    if (!flow.network.reachesSink(id, sink)) continue;
    for (const [k, time] of samples.times.entries()) {
      const label = labels[k]?.[node] as number;
      if (label !== labels[k - 1]?.[node] || label !== labels[k + 1]?.[node])
        yield [id, time, label];
    }
  }
}
