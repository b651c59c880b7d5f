// An edge's loading, as functions of time.
import { Rational } from "@ideflow/rational";
import { append, type Piece } from "../arrival/profile.js";
import { type Breakpoint, PiecewiseLinear } from "../functions/piecewise-linear.js";
import { StepFunction } from "../functions/step-function.js";
import type { Loading } from "../loading/loading.js";
import type { QueuePiece } from "../loading/queue-pieces.js";
import type { Edge } from "../model/types.js";
import type { EdgeHistory } from "./dynamics.js";

export function outflowCurve<N>(loading: Loading<N>, edge: Edge, sink?: string): StepFunction {
  const { math } = loading;
  // In floating point two changes can arrive at the same time, and then the later one holds.
  const steps = loading.outflow(edge, sink).filter(({ time }, i, all) => {
    const next = all[i + 1];
    return !next || math.less(time, next.time);
  });
  return new StepFunction(
    steps.map(({ time, value }) => [math.toRational(time), math.toRational(value)]),
  );
}

export function queueCurve<N>(loading: Loading<N>, edge: Edge): PiecewiseLinear {
  const { math } = loading;
  const slopeOn = ({ inflow, service, wait }: QueuePiece<N>): N => {
    if (!edge.changes) return math.mul(wait?.slope ?? math.zero, math.from(edge.capacity));
    return math.compare(inflow, service) === 0 ? math.zero : math.sub(inflow, service);
  };
  const points = loading.queue(edge).map((piece) => ({
    time: math.toRational(piece.time),
    value: math.toRational(loading.length(edge, piece, piece.time)),
    slope: math.toRational(slopeOn(piece)),
  }));
  return startingAt(Rational.ZERO, points);
}

export function travelTimeCurve<N>(loading: Loading<N>, edge: Edge): PiecewiseLinear {
  const { math } = loading;
  const travelTime = (wait: N): Rational =>
    math.toRational(math.add(wait, math.from(edge.transitTime)));
  const points = loading.queue(edge).map((piece, i, pieces) => {
    const before = piece.closure === undefined ? undefined : pieces[i - 1];
    return {
      time: math.toRational(piece.time),
      value: travelTime(loading.wait(piece, piece.time)),
      slope: math.toRational(piece.wait?.slope ?? math.zero),
      ...(before && { leftLimit: travelTime(loading.wait(before, piece.time)) }),
    };
  });
  return startingAt(travelTime(math.zero), points);
}

/** The same travel time in the loading's own numbers, with a piece only where it changes course. */
export function travelTimePieces<N>(loading: Loading<N>, edge: Edge): Piece<N>[] {
  const { math } = loading;
  const transitTime = math.from(edge.transitTime);
  const pieces = [{ time: math.zero, value: transitTime, slope: math.zero }];
  for (const piece of loading.queue(edge)) {
    const value = math.add(loading.wait(piece, piece.time), transitTime);
    append(math, pieces, { time: piece.time, value, slope: piece.wait?.slope ?? math.zero });
  }
  return pieces;
}

/** A function that is constant before its first point. */
function startingAt(value: Rational, points: Breakpoint[]): PiecewiseLinear {
  if (points[0]?.time.sign !== 0)
    points.unshift({ time: Rational.ZERO, value, slope: Rational.ZERO });
  return new PiecewiseLinear(points);
}

/** When a queue first is at its longest within [0, end]; `null` if there is none. */
export function longestQueue<N>(
  loading: Loading<N>,
  edge: Edge,
  end: N,
): { time: Rational; value: Rational } | null {
  const { math } = loading;
  if (edge.changes) return longestOfPieces(loading, edge, end);
  // It is first at its longest when it stops growing. The bounds rule out most such times.
  const crests = loading.queue(edge).flatMap(({ time: start, wait }, i, pieces) => {
    if (!wait || math.sign(wait.slope) <= 0 || !math.less(start, end)) return [];
    const next = pieces[i + 1]?.time;
    const time = next !== undefined && math.less(next, end) ? next : end;
    return { time, wait, ...wait.bounds(time) };
  });
  const reached = crests.reduce((most, { low }) => Math.max(most, low || 0), 0);
  let peak = { time: end, wait: math.zero };
  for (const { time, wait: line, high } of crests) {
    const wait = high < reached ? math.zero : line.at(time);
    if (math.compare(wait, peak.wait) > 0) peak = { time, wait };
  }
  if (math.sign(peak.wait) === 0) return null;
  const value = math.mul(peak.wait, math.from(edge.capacity));
  return { time: math.toRational(peak.time), value: math.toRational(value) };
}

/** The same from every piece's length. A queue that only rounding makes longer is no new peak. */
function longestOfPieces<N>(
  loading: Loading<N>,
  edge: Edge,
  end: N,
): { time: Rational; value: Rational } | null {
  const { math } = loading;
  let peak = { time: end, length: math.zero };
  for (const [i, piece] of loading.queue(edge).entries()) {
    if (!math.less(piece.time, end)) break;
    const next = loading.queue(edge)[i + 1]?.time;
    const time = next !== undefined && math.less(next, end) ? next : end;
    const length = loading.length(edge, piece, time);
    if (math.compare(length, peak.length) > 0) peak = { time, length };
  }
  if (math.sign(peak.length) === 0) return null;
  return { time: math.toRational(peak.time), value: math.toRational(peak.length) };
}

/** What has joined a queue, less what has been served. */
export function waitingVolume(joining: StepFunction, served: StepFunction): PiecewiseLinear {
  const leaving = new StepFunction(served.steps.map(({ time, value }) => [time, value.neg()]));
  const points = [{ time: Rational.ZERO, value: Rational.ZERO, slope: Rational.ZERO }];
  for (const { time, value: slope } of StepFunction.sum([joining, leaving]).steps) {
    const last = points[points.length - 1] as Breakpoint;
    if (time.sign <= 0) points.pop();
    points.push({ time, value: last.slope.mul(time.sub(last.time)).add(last.value), slope });
  }
  return new PiecewiseLinear(points);
}

export function edgeHistory<N>(loading: Loading<N>, edge: Edge): EdgeHistory {
  const { math } = loading;
  const pieces = loading.queue(edge);
  const column = (value: (piece: QueuePiece<N>) => number): Float64Array =>
    Float64Array.from(pieces, value);
  return {
    times: column(({ time }) => math.estimate(time)),
    inflow: column(({ inflow }) => math.estimate(inflow)),
    queue: column((piece) =>
      edge.changes
        ? math.estimate(loading.length(edge, piece, piece.time))
        : math.estimate(loading.wait(piece, piece.time)) * edge.capacity.estimate,
    ),
  };
}
