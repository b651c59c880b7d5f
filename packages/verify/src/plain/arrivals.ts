// The definition of a dynamic equilibrium: flow enters e = vw at θ only if A_v(θ) = A_w(T_e(θ)).
// T_e(θ) is the exit time, and A_v(θ) the earliest arrival at the sink from v.
import type { Edge, Step } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Moving } from "./point-queue.js";

const { ZERO, ONE } = Rational;

/** A function of time from 0 on: the lines that it follows, each from its `time` to the next. */
export type Curve = readonly (Moving & { readonly time: Rational })[];

/** A function at some time, with the later times at which it may leave that line. */
type Reading = Moving & { readonly ends: readonly Rational[] };

/**
 * For each edge, the first time at which it takes the sink's flow although another route arrives
 * earlier, and by how much. Nothing is known after `until`, so all later arrivals count as equal.
 *
 * @param exits T_e.
 */
export function* lateArrivals(
  sink: string,
  zones: ReadonlySet<string>,
  exits: ReadonlyMap<Edge, Curve>,
  inflow: (edge: Edge) => readonly Step[],
  until: Rational | null,
): Generator<{ edge: Edge; time: Rational; slack: Rational }> {
  // Bellman and Ford's algorithm, on whole functions.
  const atSink = [{ time: ZERO, value: ZERO, slope: ONE }];
  const arrivals = new Map<string, Curve>([
    [sink, until ? lower(atSink, [{ time: ZERO, value: until, slope: ZERO }]) : atSink],
  ]);
  const over = new Map<Edge, Curve>();
  const improved = new Set([sink]);
  for (const head of improved) {
    improved.delete(head);
    if (head !== sink && zones.has(head)) continue;
    for (const [edge, exit] of exits) {
      if (edge.to !== head) continue;
      const [route, known] = [compose(arrivals.get(head) as Curve, exit), arrivals.get(edge.from)];
      over.set(edge, route);
      if (known && firstExcess(known, route, [{ time: ZERO, value: ONE }]) === null) continue;
      arrivals.set(edge.from, known ? lower(known, route) : route);
      improved.add(edge.from);
    }
  }
  for (const [edge, route] of over) {
    const excess = firstExcess(route, arrivals.get(edge.from) as Curve, inflow(edge));
    if (excess) yield { edge, ...excess };
  }
}

/** The first time at or just after which a is above b while a rate is positive. */
function firstExcess(a: Curve, b: Curve, rate: readonly Step[]) {
  const excess = tabulate((time) => {
    const [x, y] = [read(a, time), read(b, time)];
    const changes = rate.filter((step) => step.time.gt(time)).map((step) => step.time);
    const ends = [...x.ends, ...y.ends, ...crossing(x, y, time), ...changes.slice(0, 1)];
    return rate.findLast((step) => step.time.le(time))?.value.sign === 1 && isAbove(x, y)
      ? { value: x.value.sub(y.value), slope: x.slope.sub(y.slope), ends }
      : { value: ZERO, slope: ZERO, ends };
  }).find(({ value, slope }) => value.sign > 0 || slope.sign > 0);
  return excess ? { time: excess.time, slack: excess.value } : null;
}

/** θ ↦ outer(inner(θ)). Precondition: `inner` never falls. */
function compose(outer: Curve, inner: Curve): Curve {
  return tabulate((time) => {
    const x = read(inner, time);
    const y = read(outer, x.value);
    const reached = x.slope.sign > 0 ? y.ends.map((end) => end.sub(x.value).div(x.slope)) : [];
    const ends = [...x.ends, ...reached.map((duration) => time.add(duration))];
    return { value: y.value, slope: y.slope.mul(x.slope), ends };
  });
}

/** θ ↦ min(a(θ), b(θ)). */
function lower(a: Curve, b: Curve): Curve {
  return tabulate((time) => {
    const [x, y] = [read(a, time), read(b, time)];
    return { ...(isAbove(x, y) ? y : x), ends: [...x.ends, ...y.ends, ...crossing(x, y, time)] };
  });
}

/** Now, or else just after. */
function isAbove(x: Moving, y: Moving): boolean {
  return (x.value.compare(y.value) || x.slope.compare(y.slope)) > 0;
}

/** When two lines meet after a time, if they do. */
function crossing(x: Moving, y: Moving, time: Rational): Rational[] {
  const [distance, speed] = [x.value.sub(y.value), y.slope.sub(x.slope)];
  return distance.sign * speed.sign > 0 ? [time.add(distance.div(speed))] : [];
}

function read(curve: Curve, time: Rational): Reading {
  const i = curve.findLastIndex((line) => line.time.le(time));
  const { time: start, value, slope } = curve[i] as Curve[number];
  const ends = curve.slice(i + 1, i + 2).map((line) => line.time);
  return { value: value.add(slope.mul(time.sub(start))), slope, ends };
}

/** Follows a function from time 0 on, and keeps each line that does not continue the last. */
function tabulate(readAt: (time: Rational) => Reading): Curve {
  const curve: Curve[number][] = [];
  for (let time = ZERO; ; ) {
    const { value, slope, ends } = readAt(time);
    const continues = curve.at(-1)?.slope.equals(slope) && read(curve, time).value.equals(value);
    if (!continues) curve.push({ time, value, slope });
    if (ends.length === 0) return curve;
    time = ends.reduce((a, b) => a.min(b));
  }
}
