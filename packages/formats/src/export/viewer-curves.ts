// A flow's curves as lists of doubles that start at time 0. A partial flow's inflows end at `until`.
import { EdgeCurves, partsFor, type Rates, stoppedAt } from "@ideflow/analysis/internal";
import { type Edge, Flow, InputError, type Step, StepFunction } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";

interface Series {
  readonly times: number[];
  readonly values: number[];
}

/** Without a sink, the rates are those of all flow. */
interface ViewerCurves {
  inflow(edge: Edge, sink: string | undefined): Series;
  outflow(edge: Edge, sink: string | undefined): Series;
  queue(edge: Edge): Series & { readonly lastSlope: number | undefined };
}

export function viewerCurves(flow: Flow): ViewerCurves {
  return flow.step ? steppedCurves(flow) : roundedCurves(closeOff(flow));
}

export function double(value: Rational): number {
  const number = value.toNumber();
  if (Number.isFinite(number)) return number;
  throw new InputError(`${value.toDisplay()} is too large for the viewer; choose larger units`);
}

function roundedCurves(flow: Flow): ViewerCurves {
  const rounded = (points: readonly Step[]): Series =>
    series(
      points.map(({ time }) => double(time)),
      points.map(({ value }) => double(value)),
    );
  return {
    inflow: (edge, sink) => rounded(flow.inflow(edge, sink).steps),
    outflow: (edge, sink) => rounded(flow.outflow(edge, sink).steps),
    queue(edge) {
      const { breakpoints } = flow.queue(edge);
      return { ...rounded(breakpoints), lastSlope: breakpoints.at(-1)?.slope.toNumber() };
    },
  };
}

function closeOff(flow: Flow): Flow {
  const { network, until, arithmetic } = flow;
  if (!until) return flow;
  const inflows = network.edges.flatMap((edge) =>
    dynamicsOf(flow)
      .sinksOn(edge)
      .map((sink) => {
        const known = flow.inflow(edge, sink).steps.filter(({ time }) => time.lt(until));
        const steps = known.map(({ time, value }) => [time, value] as const);
        return [edge.id, new StepFunction([...steps, [until, 0]]), sink] as const;
      }),
  );
  return new Flow(network, inflows, { arithmetic });
}

function steppedCurves(flow: Flow): ViewerCurves {
  const end = flow.until?.toNumber() ?? Infinity;
  // All of an edge's sinks are asked for in a row.
  let last: { edge: Edge; curves: EdgeCurves } | undefined;
  const curvesOf = (edge: Edge): EdgeCurves => {
    if (last?.edge !== edge) last = { edge, curves: new EdgeCurves(flow, edge, end) };
    return last.curves;
  };
  const inflowOf = (edge: Edge, sink: string | undefined): Rates =>
    stoppedAt(partsFor(flow, sink)(edge) ?? curvesOf(edge), end);
  const rates = ({ times, inflow }: Rates): Series => series(times, inflow);
  return {
    inflow: (edge, sink) => rates(inflowOf(edge, sink)),
    outflow: (edge, sink) => rates(curvesOf(edge).outflow(inflowOf(edge, sink))),
    queue(edge) {
      const { times, queue } = curvesOf(edge);
      const bends = times.flatMap((_, k) => (queue[k - 1] || queue[k] || queue[k + 1] ? [k] : []));
      const picked = (values: number[]): number[] => bends.map((k) => values[k] as number);
      return { ...series(picked(times), picked(queue)), lastSlope: 0 };
    },
  };
}

/** Of times that are the same double, the last one stands. */
function series(times: ArrayLike<number>, values: ArrayLike<number>): Series {
  const byTime = new Map([[0, 0]]);
  for (let k = 0; k < times.length; k++) byTime.set(times[k] as number, values[k] as number);
  return { times: [...byTime.keys()], values: [...byTime.values()] };
}
