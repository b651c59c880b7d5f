import { Rational, type RationalLike } from "@ideflow/rational";
import { type Arithmetic, exactArithmetic } from "@ideflow/rational/internal";
import { checkTieBreak, shareOut, type TieBreak } from "./tie-break.js";

/** An active edge that leaves the node. */
export interface Outlet<Edge, N = RationalLike> {
  /** Only handed on to a tie-break function. */
  readonly edge: Edge;
  /** ν, which is the paper's α. */
  readonly capacity: N;
  readonly hasQueue: boolean;
  /** ∂₊ℓ_w: how fast the label of the edge's head changes. */
  readonly headSlope: N;
}

export interface Filling<N = Rational> {
  /** λ = ∂₊ℓ_v: how fast the node's own label changes. */
  readonly level: N;
  /** z: the inflow rate of each outlet, in their order. */
  readonly rates: readonly N[];
}

/**
 * Algorithm 4: shares a node's gross inflow among its active edges, so that those that get some
 * stay shortest.
 *
 * @example
 * const outlets = [
 *   { edge: "a", capacity: 1, hasQueue: false, headSlope: 0 },
 *   { edge: "b", capacity: 2, hasQueue: false, headSlope: 0 },
 * ];
 * waterFill({ node: "v", inflow: 6, outlets }); // level 1, rates 2 and 4
 */
export function waterFill<Edge>(problem: {
  /** Names the node to the tie-break function and in errors. */
  readonly node: string;
  /** b⁻ ≥ 0. */
  readonly inflow: RationalLike;
  /** At least one. */
  readonly outlets: readonly Outlet<Edge>[];
  readonly tieBreak?: TieBreak<Edge> | undefined;
}): Filling {
  const { node, tieBreak = "first" } = problem;
  const inflow = Rational.from(problem.inflow);
  const outlets = problem.outlets.map((outlet) => ({
    ...outlet,
    capacity: Rational.from(outlet.capacity),
    headSlope: Rational.from(outlet.headSlope),
  }));
  checkTieBreak(tieBreak);
  if (inflow.sign < 0) throw new RangeError(`the inflow ${inflow.toDisplay()} is negative`);
  if (outlets.length === 0 || outlets.some(({ capacity }) => capacity.sign <= 0)) {
    throw new RangeError("water filling needs at least one outlet, and positive capacities");
  }
  return fill(exactArithmetic, node, inflow, outlets, tieBreak);
}

/** An outlet's function k: β up to the rate γ, and from there rising by 1/ν. */
interface Curve<Edge, N> {
  readonly edge: Edge;
  readonly capacity: N;
  readonly beta: N;
  readonly gamma: N;
  rate: N;
}

/** {@link waterFill} in any arithmetic, on input that is known to be valid. */
export function fill<N, Edge>(
  math: Arithmetic<N>,
  node: string,
  inflow: N,
  outlets: readonly Outlet<Edge, N>[],
  tieBreak: TieBreak<Edge>,
): Filling<N> {
  const curves = outlets.map(({ edge, capacity, hasQueue, headSlope }) => ({
    edge,
    capacity,
    beta: hasQueue ? math.sub(headSlope, math.one) : headSlope,
    gamma: hasQueue ? math.zero : capacity,
    rate: math.zero,
  }));
  const level = findLevel(math, inflow, curves);

  // Below the level, k(z) = λ fixes the rate. What is left goes to the flat parts at the level.
  let taken = math.zero;
  let room = math.zero;
  const tied: Curve<Edge, N>[] = [];
  for (const curve of curves) {
    const { capacity, beta, gamma } = curve;
    const side = math.compareSlopes(beta, level);
    if (side < 0) {
      curve.rate = math.add(gamma, math.mul(capacity, math.sub(level, beta)));
      taken = math.add(taken, curve.rate);
    } else if (side === 0 && math.sign(gamma) > 0) {
      tied.push(curve);
      room = math.add(room, gamma);
    }
  }
  if (tied.length > 0 && math.compare(taken, inflow) < 0) {
    const amount = math.sub(inflow, taken);
    const isFull = math.compare(math.add(taken, room), inflow) <= 0;
    const isFree = !isFull && tied.length > 1;
    const shares = isFree ? shareOut(math, tieBreak, node, tied, amount) : [amount];
    tied.forEach((curve, i) => {
      curve.rate = isFull ? curve.gamma : (shares[i] as N);
    });
  }
  if (!math.exact) conserve(math, inflow, curves, level);
  return { level, rates: curves.map(({ rate }) => rate) };
}

/** Raises the level through the values β until the outlets take the inflow. */
function findLevel<N>(math: Arithmetic<N>, inflow: N, curves: readonly Curve<unknown, N>[]): N {
  const rising = curves.toSorted((a, b) => math.compareSlopes(a.beta, b.beta));
  let level = (rising[0] as Curve<unknown, N>).beta;
  let held = math.zero;
  let width = math.zero; // Σν of the outlets that the level has reached.
  for (const { capacity, beta, gamma } of rising) {
    if (math.compare(held, inflow) >= 0) return level;
    const heldAtBeta = math.add(held, math.mul(width, math.sub(beta, level)));
    if (math.compare(heldAtBeta, inflow) > 0) break;
    level = beta;
    held = math.add(heldAtBeta, gamma);
    width = math.add(width, capacity);
  }
  if (math.compare(held, inflow) >= 0) return level;
  return math.add(level, math.div(math.sub(inflow, held), width));
}

/** Rounding must not lose flow, however wide the edges are: the fullest one makes up the rest. */
function conserve<N>(
  math: Arithmetic<N>,
  inflow: N,
  curves: readonly Curve<unknown, N>[],
  level: N,
): void {
  const total = curves.reduce((sum, { rate }) => math.add(sum, rate), math.zero);
  if (math.compare(total, inflow) === 0) return;
  const fullest = curves
    .filter(({ beta }) => math.compareSlopes(beta, level) <= 0)
    .reduce((best, curve) => (math.less(best.rate, curve.rate) ? curve : best));
  const rate = math.add(fullest.rate, math.sub(inflow, total));
  fullest.rate = math.sign(rate) > 0 ? rate : math.zero;
}
