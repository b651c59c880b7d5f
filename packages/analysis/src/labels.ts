import type { Flow } from "@ideflow/network";
import { labelsUnder, numbered } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { EdgeCurves } from "./edges/edge-curves.js";
import { TimeGrids } from "./time/grid.js";

const MOST_SAMPLES = 8192;

/** A stepped flow's labels in doubles, at the ends of its steps up to the horizon. */
export class SampledLabels {
  readonly times: readonly number[];
  private readonly curves: readonly EdgeCurves[];
  private costs?: readonly Float64Array[];

  constructor(private readonly flow: Flow) {
    this.curves = flow.network.edges.map((edge) => new EdgeCurves(flow, edge));
    const span = { start: 0, end: flow.horizon.toNumber() };
    const grids = new TimeGrids([flow], this.curves, span, []);
    this.times = grids.withCells(Math.min(grids.steps, MOST_SAMPLES));
  }

  /** By time and node; Infinity for a node that cannot reach the sink. */
  of(sink: string): Float64Array[] {
    const { flow, times, curves } = this;
    const { network } = flow;
    if (flow.equilibrium === "dynamic") {
      return times.map((time) => {
        const labels = flow.labelsAt(Rational.fromDouble(time), sink);
        return Float64Array.from(network.nodes, ({ id }) => labels.get(id)?.toNumber() ?? Infinity);
      });
    }
    // The flow would work these out again for each sink.
    this.costs ??= times.map((time) =>
      Float64Array.from(curves, (edge) => edge.travelTimeAt(time)),
    );
    const target = numbered(network).indexOf(sink);
    return this.costs.map((costs) => labelsUnder(network, target, costs).label);
  }
}
