// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import type { Arithmetic } from "@ideflow/rational/internal";
import { lastBegun } from "../functions/search.js";

/** A travel time for departures from `time` on, up to the next piece. It may jump between pieces. */
export interface Piece<N> {
  readonly time: N;
  readonly value: N;
  /** At least −1, since whoever leaves later does not arrive earlier. */
  readonly slope: N;
}

/**
 * A travel time as a function of the departure time θ: first a fixed `lead`, and then what the
 * pieces give for θ + lead. Most edges never have a queue, so most nodes share their pieces with a
 * node further on. The first piece starts at time 0.
 */
export interface Profile<N> {
  readonly lead: N;
  readonly pieces: readonly Piece<N>[];
}

export function indexAt<N>(math: Arithmetic<N>, pieces: readonly Piece<N>[], time: N): number {
  return lastBegun(pieces, (piece) => math.isDue(piece.time, time));
}

export function valueOn<N>(math: Arithmetic<N>, piece: Piece<N>, time: N): N {
  if (math.sign(piece.slope) === 0) return piece.value;
  return math.add(piece.value, math.mul(piece.slope, math.sub(time, piece.time)));
}

export function valueAt<N>(math: Arithmetic<N>, { lead, pieces }: Profile<N>, departure: N): N {
  const time = math.add(departure, lead);
  return math.add(lead, valueOn(math, pieces[indexAt(math, pieces, time)]!, time));
}

/** A profile's piece as it applies to departures from some time on. */
export function pieceFrom<N>(math: Arithmetic<N>, lead: N, piece: Piece<N>, time: N): Piece<N> {
  const value = math.add(lead, valueOn(math, piece, math.add(time, lead)));
  return { time, value, slope: piece.slope };
}

/** Adds a piece, unless it only continues the last. */
export function append<N>(math: Arithmetic<N>, pieces: Piece<N>[], piece: Piece<N>): void {
  // Rounding can leave a piece without any length.
  while (pieces.length > 0 && !math.less(pieces.at(-1)!.time, piece.time)) {
    piece = { ...piece, time: pieces.pop()!.time };
  }
  const last = pieces.at(-1);
  const isParallel = last && math.compareSlopes(last.slope, piece.slope) === 0;
  if (isParallel && math.compare(valueOn(math, last, piece.time), piece.value) === 0) return;
  pieces.push(piece);
}

/** The travel time of an edge with the given pieces, and then of a profile from the edge's head. */
export function link<N>(
  math: Arithmetic<N>,
  edge: readonly Piece<N>[],
  rest: Profile<N>,
): Profile<N> {
  if (edge.length === 1 && math.sign(edge[0]!.slope) === 0) {
    return { lead: math.add(edge[0]!.value, rest.lead), pieces: rest.pieces };
  }
  const pieces: Piece<N>[] = [];
  for (const [i, first] of edge.entries()) {
    const end = edge[i + 1]?.time;
    const lead = math.add(first.value, rest.lead);
    const arrival = math.add(first.time, lead);
    const pace = math.add(math.one, first.slope);
    const add = (time: N, value: N, { slope }: Piece<N>): void =>
      append(math, pieces, { time, value, slope: math.add(first.slope, math.mul(pace, slope)) });

    let j = indexAt(math, rest.pieces, arrival);
    add(first.time, math.add(lead, valueOn(math, rest.pieces[j]!, arrival)), rest.pieces[j]!);
    for (j++; j < rest.pieces.length && math.sign(pace) > 0; j++) {
      const second = rest.pieces[j]!;
      const time = math.add(first.time, math.div(math.sub(second.time, arrival), pace));
      if (end !== undefined && !math.less(time, end)) break;
      add(time, math.add(math.sub(second.time, time), second.value), second);
    }
  }
  return { lead: math.zero, pieces };
}
