// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import type { Arithmetic } from "@ideflow/rational/internal";
import { append, indexAt, type Piece, type Profile, pieceFrom } from "./profile.js";

/**
 * Estimates that differ by this share of their terms prove an order. Closer ones are compared
 * exactly; in floating point they count as equal, so that rounding does not pass for a better route.
 */
const CLEAR = 2 ** -47;
/** Covers estimates that have underflowed. */
const TINY = 2 ** -1000;

/** A walk along a profile. It computes in doubles, and exactly only when it is asked to. */
class Cursor<N> {
  index: number;
  private readonly lead: number;

  constructor(
    private readonly math: Arithmetic<N>,
    readonly profile: Profile<N>,
  ) {
    this.index = indexAt(math, profile.pieces, profile.lead);
    this.lead = math.estimate(profile.lead);
  }

  get piece(): Piece<N> {
    return this.profile.pieces[this.index]!;
  }

  /** When the next piece starts; `undefined` if there is none. */
  get end(): Moment<N> | undefined {
    const { pieces, lead } = this.profile;
    const next = pieces[this.index + 1];
    return next && new Moment(this.math, next.time, lead);
  }

  from(moment: Moment<N>): Piece<N> {
    return pieceFrom(this.math, this.profile.lead, this.piece, moment.exact);
  }

  rough(moment: Moment<N>): number {
    const { math, lead, piece } = this;
    const elapsed = moment.rough + lead - math.estimate(piece.time);
    return lead + math.estimate(piece.value) + math.estimate(piece.slope) * elapsed;
  }

  /** The size of the terms of {@link rough}. */
  size(moment: Moment<N>): number {
    const { math, lead, piece } = this;
    const times = moment.size + lead + math.estimate(piece.time);
    const steepness = Math.abs(math.estimate(piece.slope));
    return math.estimate(piece.value) + (steepness + 1) * (times + TINY);
  }
}

/** A departure time, as a piece's start less a lead. */
class Moment<N> {
  readonly rough: number;
  readonly size: number;
  private known: N | undefined;

  constructor(
    private readonly math: Arithmetic<N>,
    private readonly time: N,
    private readonly lead: N,
  ) {
    this.rough = math.estimate(time) - math.estimate(lead);
    this.size = math.estimate(time) + math.estimate(lead);
  }

  get exact(): N {
    this.known ??= this.math.sub(this.time, this.lead);
    return this.known;
  }

  compare(other: Moment<N>): number {
    const { math } = this;
    const difference = this.rough - other.rough;
    if (Math.abs(difference) > CLEAR * (this.size + other.size) + TINY) return difference;
    return math.exact ? math.compare(this.exact, other.exact) : 0;
  }
}

/** The minimum of two profiles. It is the first one itself, unless the second is lower somewhere. */
export function lowerEnvelope<N>(
  math: Arithmetic<N>,
  first: Profile<N>,
  second: Profile<N>,
): Profile<N> {
  if (first.pieces === second.pieces) {
    return math.compare(first.lead, second.lead) <= 0 ? first : second;
  }
  const [a, b] = [new Cursor(math, first), new Cursor(math, second)];
  const compareAt = (moment: Moment<N>): number => {
    const difference = a.rough(moment) - b.rough(moment);
    if (Math.abs(difference) > CLEAR * (a.size(moment) + b.size(moment)) + TINY) return difference;
    return math.exact ? math.compare(a.from(moment).value, b.from(moment).value) : 0;
  };
  const lowest: { start: Moment<N>; lead: N; piece: Piece<N> }[] = [];
  const follow = ({ piece, profile: { lead } }: Cursor<N>, start: Moment<N>): void => {
    const last = lowest.at(-1);
    if (last?.piece !== piece || last.lead !== lead) lowest.push({ start, lead, piece });
  };

  let [isFirstLower, isSecondLower] = [false, false];
  let [start, endOfA, endOfB] = [new Moment(math, math.zero, math.zero), a.end, b.end];
  for (;;) {
    const order = endOfA && endOfB ? endOfA.compare(endOfB) : endOfA ? -1 : 1;
    const end = order < 0 ? endOfA : endOfB;
    const atStart = compareAt(start);
    const trend = math.compareSlopes(a.piece.slope, b.piece.slope);
    const atEnd = trend === 0 ? atStart : end ? compareAt(end) : trend;
    isFirstLower ||= atStart < 0 || atEnd < 0;
    isSecondLower ||= atStart > 0 || atEnd > 0;
    follow((atStart || atEnd) > 0 ? b : a, start);
    if (Math.sign(atStart) * Math.sign(atEnd) < 0) {
      const [p, q] = [a.from(start), b.from(start)];
      const delay = math.div(math.sub(q.value, p.value), math.sub(p.slope, q.slope));
      follow(atEnd > 0 ? b : a, new Moment(math, math.add(start.exact, delay), math.zero));
    }
    if (!end) break;
    start = end;
    if (order <= 0) [a.index, endOfA] = [a.index + 1, undefined];
    if (order >= 0) [b.index, endOfB] = [b.index + 1, undefined];
    endOfA ??= a.end;
    endOfB ??= b.end;
  }
  if (!isSecondLower) return first;
  if (!isFirstLower) return second;
  const pieces: Piece<N>[] = [];
  for (const { start, lead, piece } of lowest) {
    append(math, pieces, pieceFrom(math, lead, piece, start.exact));
  }
  return { lead: math.zero, pieces };
}
