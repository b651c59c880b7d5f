import { Rational } from "@ideflow/rational";
import { ACTIVE_SLACK } from "../flow/labels.js";
import type { RouteChoice } from "../flow/route-choice.js";
import { memoize } from "../functions/memoize.js";
import { PiecewiseLinear } from "../functions/piecewise-linear.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import type { StepGrid } from "./grid.js";
import { labelsUnder } from "./labels.js";
import { QueueSweep } from "./queues.js";
import type { SteppedRates } from "./rates.js";

/** While no edge takes flow, queues only drain, and a label is worked out at most this often. */
const SAMPLES_PER_PHASE = 1024;

/** The labels and active edges of a stepped IDE. */
export class SteppedLabels implements RouteChoice {
  private readonly labels = memoize((sink: string) =>
    memoize((node: string) => this.sampleLabel(node, sink)),
  );
  private readonly sweep: QueueSweep;

  constructor(
    private readonly network: Network,
    private readonly rates: SteppedRates,
    private readonly grid: StepGrid,
    private readonly end: () => Rational,
  ) {
    this.sweep = new QueueSweep(network, rates.totals, grid);
  }

  /** True at the ends of the steps, and straight in between. */
  label(node: string, sink: string): PiecewiseLinear | null {
    return this.labels(sink)(node);
  }

  labelsAt(time: Rational, sink: string): Map<string, Rational> {
    const { network } = this;
    const { order, label } = labelsUnder(network, network.indexOf(sink), this.sweep.costsAt(time));
    return new Map(
      Array.from(order, (node) => [network.nodes[node]!.id, Rational.fromDouble(label[node]!)]),
    );
  }

  activeEdgesAt(time: Rational, sink: string): Edge[] {
    return activeEdgesUnder(this.network, this.network.indexOf(sink), this.sweep.costsAt(time));
  }

  private sampleLabel(node: string, sink: string): PiecewiseLinear | null {
    const { network, rates, grid } = this;
    const { step } = rates;
    if (!network.reachesSink(node, sink)) return null;
    const end = this.end();
    const last = grid.stepsBefore(end);
    const times: Rational[] = [];
    rates.totals.steps.forEach((first, row, steps) => {
      const next = Math.min(last, steps[row + 1] ?? last);
      const stride = Math.ceil((next - first) / SAMPLES_PER_PHASE);
      for (let index = first; index < next; index += stride) times.push(step.mul(index));
    });
    times.push(end);
    const [from, to] = [network.indexOf(node), network.indexOf(sink)];
    return interpolate(
      times,
      times.map((time) => labelsUnder(network, to, this.sweep.costsAt(time)).label[from]!),
    );
  }
}

function activeEdgesUnder(network: Network, sink: number, costs: Float64Array): Edge[] {
  const { label } = labelsUnder(network, sink, costs);
  const { tail, head } = network.topology;
  return network.edges.filter(({ index }) => {
    const [from, to] = [tail[index]!, head[index]!];
    if (from === sink || label[to] === Infinity || !network.admits(to, sink)) return false;
    return label[to]! + costs[index]! <= label[from]! * (1 + ACTIVE_SLACK);
  });
}

/** Straight lines through some values, and the last value for good. */
function interpolate(times: readonly Rational[], values: readonly number[]): PiecewiseLinear {
  const exact = values.map((value) => Rational.fromDouble(value));
  return new PiecewiseLinear(
    times.map((time, i) => {
      const [value, next] = [exact[i]!, times[i + 1]];
      const slope = next ? exact[i + 1]!.sub(value).div(next.sub(time)) : Rational.ZERO;
      return { time, value, slope };
    }),
  );
}
