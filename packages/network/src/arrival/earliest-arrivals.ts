// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import type { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { RouteChoice } from "../flow/route-choice.js";
import { PiecewiseLinear } from "../functions/piecewise-linear.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import { append, indexAt, type Piece, pieceFrom, valueOn } from "./profile.js";
import { ProfileSearch } from "./profile-search.js";

/** The searches of earlier sinks are forgotten once they hold this many pieces. */
const REMEMBERED_PIECES = 1_000_000;

/**
 * The route choice of a dynamic equilibrium: drivers meet each queue as it is when they get there.
 *
 * A partial flow is taken to go on at its last rates. So a label is certain only if its trip ends
 * by `until`, and is a forecast otherwise.
 */
export class EarliestArrivals<N> implements RouteChoice {
  private readonly searches = new Map<string, ProfileSearch<N>>();
  private remembered = 0;
  private travelTimes?: readonly (readonly Piece<N>[])[];

  /** @param piecesOf An edge's travel time, from time 0 on. */
  constructor(
    private readonly math: Arithmetic<N>,
    private readonly network: Network,
    private readonly piecesOf: (edge: Edge) => readonly Piece<N>[],
  ) {}

  label(node: string, sink: string): PiecewiseLinear | null {
    const { math } = this;
    const profile = this.search(sink).profiles[this.network.indexOf(node)];
    if (!profile) return null;
    const { lead } = profile;
    const first = indexAt(math, profile.pieces, lead);
    const pieces = [pieceFrom(math, lead, profile.pieces[first]!, math.zero)];
    for (const { time, value, slope } of profile.pieces.slice(first + 1)) {
      append(math, pieces, { time: math.sub(time, lead), value: math.add(value, lead), slope });
    }
    const mayJump = this.network.hasCapacityChanges;
    return new PiecewiseLinear(
      pieces.map(({ time, value, slope }, i) => {
        const before = mayJump && i > 0 ? valueOn(math, pieces[i - 1]!, time) : value;
        return {
          time: math.toRational(time),
          value: math.toRational(value),
          slope: math.toRational(slope),
          ...(isJump(math, time, before, value) && { leftLimit: math.toRational(before) }),
        };
      }),
    );
  }

  labelsAt(time: Rational, sink: string): Map<string, Rational> {
    const { math } = this;
    const [search, departure] = [this.search(sink), math.from(time)];
    const labels = this.network.nodes.flatMap(({ id }, node) => {
      const label = search.labelAt(node, departure);
      return label === undefined ? [] : [[id, math.toRational(label)] as const];
    });
    return new Map(labels.sort(([, a], [, b]) => a.compare(b)));
  }

  activeEdgesAt(time: Rational, sink: string): Edge[] {
    return this.search(sink).activeEdgesAt(this.math.from(time));
  }

  search(sink: string): ProfileSearch<N> {
    const { math, network, searches } = this;
    const known = searches.get(sink);
    if (known) return known;
    if (this.remembered > REMEMBERED_PIECES) {
      searches.clear();
      this.remembered = 0;
    }
    this.travelTimes ??= network.edges.map((edge) => this.piecesOf(edge));
    const search = new ProfileSearch(math, network, sink, this.travelTimes);
    searches.set(sink, search);
    this.remembered += search.size;
    return search;
  }
}

/** Whether the arrival is later by more than rounding. */
function isJump<N>(math: Arithmetic<N>, time: N, before: N, after: N): boolean {
  return before !== after && math.compare(math.add(time, before), math.add(time, after)) < 0;
}
