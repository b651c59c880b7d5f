import type { Flow } from "@ideflow/network";
import { labelsUnder, numbered } from "@ideflow/network/internal";
import { EdgeCurves } from "./edges/edge-curves.js";
import { timeGrid } from "./time/grid.js";

const MOST_SAMPLES = 8192;

/** A stepped flow's labels in doubles, at the ends of its steps up to the horizon. */
export class SampledLabels {
  readonly times: readonly number[];
  private readonly costs: readonly Float64Array[];

  constructor(private readonly flow: Flow) {
    const curves = flow.network.edges.map((edge) => new EdgeCurves(flow, edge));
    this.times = timeGrid([flow], { start: 0, end: flow.horizon.toNumber() }, MOST_SAMPLES, []);
    this.costs = this.times.map((time) =>
      Float64Array.from(curves, (edge) => edge.travelTimeAt(time)),
    );
  }

  /** By time and node; Infinity for a node that cannot reach the sink. */
  of(sink: string): Float64Array[] {
    const { network } = this.flow;
    const target = numbered(network).indexOf(sink);
    return this.costs.map((costs) => labelsUnder(network, target, costs).label);
  }
}
