import type { Arrivals } from "./arrivals.js";
import type { Layout } from "./layout.js";
import type { SharesWriter } from "./shares.js";
import { projectOntoSimplex } from "./simplex.js";

/** κ: how strongly a node's earlier moves count against a cost. */
const DAMPING = 2.5;
/** λ, as a share of the mean free-flow time. */
const RESISTANCE = 0.1;
/**
 * S fades within the mean travel time, or within this share of the demand's duration if that is
 * longer. If it fades much sooner than the queues last, errors grow from hour to hour.
 */
const MEMORY = 1 / 4;
/** After this many times that, a move is forgotten. */
const FORGOTTEN = 2;
/** The slope is smoothed over about five steps, and is taken to be higher by this much. */
const SMOOTHING = 0.8;
const LEAST_SLOPE = 0.5;
/** Where the slope of an edge is below FLAT, it loses up to DRIFT of its share. */
const FLAT = 0.3;
const DRIFT = 0.2;
/** A smaller change of a share is rounding. */
const NO_MOVE = 1e-7;

/** How to move the shares in one iteration. */
export interface Rule {
  /** The mean travel time, with and without the queues, counted in steps. */
  readonly trip: number;
  readonly freeFlowTrip: number;
  /** How long the demand lasts, likewise. */
  readonly demand: number;
  /** A factor on every move. */
  readonly caution: number;
  /** If given, just this part of the flow goes to the best edge: the method of successive averages. */
  readonly averaging?: number | undefined;
}

/**
 * Moves the shares of one sink towards the edges that arrive earliest, forward through time:
 *
 *     p ← the projection onto the simplex of p − gain · (slack / slope + κS) / (λ + κ)
 *
 * Time counts in steps, and the slack is that of the route over an edge at the end of the step. The
 * slope is how fast the arrival time grows with the time of departure. It tells how overloaded the
 * queues ahead are, and so how much a move changes them. S is the fading sum of the edge's earlier
 * moves. It is needed because a queue adds up its inflow: a share that was moved earlier has already
 * changed the cost that is to come.
 */
export interface Projection {
  /** By edge: the volume that has been moved to it, over the gain. */
  readonly moved: Float64Array;
  /** @param gains By node. */
  restart(rule: Rule, gains: Float32Array): void;
  /** Whether a node has moved shares so lately that it still counts. */
  isMoving(node: number, row: number): boolean;
  /** Writes the new split of the node that an edge leaves, which is its best. */
  move(best: number, row: number): void;
}

/** @param volumes By edge: what the sink sends into it in the row at hand, apart from cycles. */
export function createProjection(
  { nodeCount, edgeCount, tail, outgoing }: Layout,
  { over }: Arrivals,
  volumes: Float64Array,
  writer: SharesWriter,
): Projection {
  const { start: firstOut, edges: edgesOut } = outgoing;
  const [damping, smoothing, leastSlope, flat] = [DAMPING, SMOOTHING, LEAST_SLOPE, FLAT];
  const noMove = NO_MOVE;
  const moved = new Float64Array(edgeCount);
  /** By edge: S. */
  const sums = new Float64Array(edgeCount);
  /** By node: the row for which S holds, and the last one with a move. */
  const summedAt = new Int32Array(nodeCount);
  const movedAt = new Int32Array(nodeCount);
  const gains = new Float64Array(nodeCount);
  const slopes = new Float64Array(nodeCount);
  /** The edges of a node that may get a share. The other four hold a number for each of them. */
  const candidates = new Int32Array(edgeCount);
  const slacks = new Float64Array(edgeCount);
  const drifts = new Float64Array(edgeCount);
  const oldShares = new Float64Array(edgeCount);
  const newShares = new Float64Array(edgeCount);
  const now = { fade: 0.5, memory: 0.5, resistance: 0.5, drift: 0.5, averaging: 0.5, volume: 0.5 };

  function restart(rule: Rule, nodeGains: Float32Array): void {
    const { trip, freeFlowTrip, demand, caution, averaging = 0 } = rule;
    const memory = Math.max(trip, MEMORY * demand);
    now.fade = Math.exp(-1 / memory);
    now.memory = FORGOTTEN * memory;
    now.resistance = (RESISTANCE * freeFlowTrip + DAMPING) / caution;
    now.drift = DRIFT * caution;
    now.averaging = averaging;
    gains.set(nodeGains);
    moved.fill(0);
    movedAt.fill(-(2 ** 30));
  }

  const isMoving = (node: number, row: number): boolean => row - movedAt[node]! <= now.memory;

  function move(best: number, row: number): void {
    const node = tail[best]!;
    const count = gather(node, row, best);
    if (now.averaging > 0) {
      for (let i = 0; i < count; i++) newShares[i] = oldShares[i]!;
      drifts.fill(now.averaging, 0, count);
    } else project(node, row, count);
    drift(count);
    settle(node, row, count);
  }

  /** Lists the best edge first, and then those that have flow or have lately had some. */
  function gather(node: number, row: number, best: number): number {
    const age = row - summedAt[node]!;
    const fade = !isMoving(node, row) ? 0 : age === 1 ? now.fade : now.fade ** age;
    summedAt[node] = row;
    candidates[0] = best;
    let count = 1;
    let volume = 0;
    for (let i = firstOut[node]!; i < firstOut[node + 1]!; i++) {
      const edge = edgesOut[i]!;
      sums[edge]! *= fade;
      volume += volumes[edge]!;
      if (edge !== best && (volumes[edge]! > 0 || sums[edge] !== 0)) candidates[count++] = edge;
    }
    for (let i = 0; i < count; i++) {
      oldShares[i] = volume > 0 ? volumes[candidates[i]!]! / volume : +(i === 0);
    }
    now.volume = volume;
    return count;
  }

  function project(node: number, row: number, count: number): void {
    const least = over(candidates[0]!, row + 1);
    let steepest = 0;
    for (let i = 0; i < count; i++) {
      const cost = i === 0 ? least : over(candidates[i]!, row + 1);
      const slope = oldShares[i]! > 0 ? 1 + cost - over(candidates[i]!, row) : 0;
      slacks[i] = cost - least;
      drifts[i] = slope < flat ? now.drift * Math.min(1, 1 - slope / flat) : 0;
      steepest = Math.max(steepest, slope);
    }
    const kept = isMoving(node, row) ? smoothing : 0;
    slopes[node] = kept * slopes[node]! + (1 - kept) * steepest;
    const scale = (1 + leastSlope) / (slopes[node]! + leastSlope);
    const stride = gains[node]! / now.resistance;
    for (let i = 0; i < count; i++) {
      const force = scale * slacks[i]! + damping * sums[candidates[i]!]!;
      newShares[i] = oldShares[i]! - stride * force;
    }
    projectOntoSimplex(newShares, count);
  }

  /**
   * Ahead of a queue that nothing joins, a detour costs next to no time, and the projection would
   * take very long to remove it. So such an edge also gives a fixed part of its share to the best.
   */
  function drift(count: number): void {
    for (let i = 1; i < count; i++) {
      const part = newShares[i]! * drifts[i]!;
      newShares[i]! -= part;
      newShares[0]! += part;
    }
  }

  function settle(node: number, row: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const change = newShares[i]! - oldShares[i]!;
      if (Math.abs(change) < noMove) continue;
      sums[candidates[i]!]! += change / gains[node]!;
      moved[candidates[i]!]! += (change / gains[node]!) * now.volume;
      movedAt[node] = row;
    }
    writer.split(node, candidates, newShares, count);
  }

  return { moved, restart, isMoving, move };
}
