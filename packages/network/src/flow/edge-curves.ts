// An edge's loading, as functions of time in rationals.
import { Rational } from "@ideflow/rational";
import { PiecewiseLinear } from "../functions/piecewise-linear.js";
import { StepFunction } from "../functions/step-function.js";
import type { Edge } from "../model/types.js";
import type { Loading } from "./loading.js";

export function outflowCurve<N>(loading: Loading<N>, edge: Edge): StepFunction {
  const { math } = loading;
  // In floating point two changes can arrive at the same time, and then the later one holds.
  const steps = loading.outflow(edge).filter(({ time }, i, all) => {
    const next = all[i + 1];
    return !next || math.less(time, next.time);
  });
  return new StepFunction(
    steps.map(({ time, value }) => [math.toRational(time), math.toRational(value)]),
  );
}

export function queueCurve<N>(loading: Loading<N>, edge: Edge): PiecewiseLinear {
  return scaledWait(loading, edge, edge.capacity, Rational.ZERO);
}

export function travelTimeCurve<N>(loading: Loading<N>, edge: Edge): PiecewiseLinear {
  return scaledWait(loading, edge, Rational.ONE, edge.transitTime);
}

/** constant + factor · q/ν. */
function scaledWait<N>(
  loading: Loading<N>,
  edge: Edge,
  factor: Rational,
  constant: Rational,
): PiecewiseLinear {
  const { math } = loading;
  const scale = (value: N): N => math.mul(value, math.from(factor));
  const points = loading.queue(edge).map((piece) => ({
    time: math.toRational(piece.time),
    value: math.toRational(math.add(scale(loading.wait(piece, piece.time)), math.from(constant))),
    slope: math.toRational(scale(piece.slope)),
  }));
  if (points[0]?.time.sign !== 0) {
    points.unshift({
      time: Rational.ZERO,
      value: math.toRational(math.from(constant)),
      slope: Rational.ZERO,
    });
  }
  return new PiecewiseLinear(points);
}
