// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

import type { Arithmetic } from "@ideflow/rational/internal";
import { ACTIVE_SLACK } from "../flow/labels.js";
import { shortestPaths } from "../graph/shortest-paths.js";
import type { Network } from "../model/network.js";
import type { Edge } from "../model/types.js";
import { lowerEnvelope } from "./lower-envelope.js";
import { link, type Piece, type Profile, valueAt } from "./profile.js";

/**
 * The least travel time to one sink, A_v(θ) − θ, from every node and for every departure time. It
 * comes from a profile search (Orda and Rom 1990), which is the Bellman-Ford algorithm with
 * functions for labels.
 */
export class ProfileSearch<N> {
  /** By node; `undefined` for one that cannot reach the sink. */
  readonly profiles: (Profile<N> | undefined)[];

  private readonly sink: number;

  /** @param travelTimes By edge, the pieces of its travel time. */
  constructor(
    private readonly math: Arithmetic<N>,
    private readonly network: Network,
    sink: string,
    private readonly travelTimes: readonly (readonly Piece<N>[])[],
  ) {
    const { zero } = math;
    this.sink = network.indexOf(sink);
    this.profiles = new Array(network.nodes.length).fill(undefined);
    this.profiles[this.sink] = { lead: zero, pieces: [{ time: zero, value: zero, slope: zero }] };
    const freeFlow = shortestPaths(math, network, sink, (edge) => math.from(edge.transitTime));
    this.search(freeFlow.order.slice(1), freeFlow.firstEdge);
  }

  /** How many pieces the profiles hold together. */
  get size(): number {
    const lists = new Set(this.profiles.flatMap((profile) => (profile ? [profile.pieces] : [])));
    return [...lists].reduce((sum, { length }) => sum + length, this.profiles.length);
  }

  /** `undefined` for a node that cannot reach the sink. */
  labelAt(node: number, time: N): N | undefined {
    const profile = this.profiles[node];
    return profile && valueAt(this.math, profile, time);
  }

  /** The edges that begin a route with the earliest arrival, for a departure at some time. */
  activeEdgesAt(time: N): Edge[] {
    const { math, network } = this;
    const { nodeCount, outgoing, head } = network.topology;
    const isActive = new Uint8Array(network.edges.length);
    for (let node = 0; node < nodeCount; node++) {
      if (node === this.sink) continue;
      const edges = outgoing.map(node, (edge) => edge).filter((edge) => this.leadsOn(edge));
      const through = (edges.length > 1 ? edges : []).map((edge) => {
        const cost = valueAt(math, { lead: math.zero, pieces: this.travelTimes[edge]! }, time);
        return math.add(cost, this.labelAt(head[edge]!, math.add(time, cost))!);
      });
      const least = through.reduce((a, b) => (math.less(b, a) ? b : a), through[0] ?? math.zero);
      for (const [i, edge] of edges.entries()) {
        const own = through[i] ?? least;
        isActive[edge] = Number(
          math.exact
            ? math.compare(own, least) === 0
            : math.estimate(own) <= math.estimate(least) * (1 + ACTIVE_SLACK),
        );
      }
    }
    return network.edges.filter(({ index }) => isActive[index]);
  }

  private leadsOn(edge: number): boolean {
    const head = this.network.topology.head[edge]!;
    return this.profiles[head] !== undefined && this.network.admits(head, this.sink);
  }

  /**
   * Goes through the nodes again and again, nearest first, until no profile improves.
   *
   * @param soleEdge By node, the edge that its whole profile comes from; -1 if there are several.
   */
  private search(order: readonly number[], soleEdge: Int32Array): void {
    const { math, profiles, travelTimes } = this;
    const { outgoing, head } = this.network.topology;
    /** By edge, the profile of its head that has been tried last. */
    const tried: (Profile<N> | undefined)[] = new Array(head.length).fill(undefined);
    const candidate = (edge: number): Profile<N> | undefined => {
      const rest = profiles[head[edge]!];
      if (!rest || rest === tried[edge] || !this.leadsOn(edge)) return undefined;
      tried[edge] = rest;
      return link(math, travelTimes[edge]!, rest);
    };
    // No best route visits a node twice, so any further rounds could only chase rounding errors.
    for (let round = 0, improves = true; improves && round < order.length; round++) {
      improves = false;
      for (const node of order) {
        // A profile only ever improves, so what follows from it needs no comparison.
        let best = (soleEdge[node]! >= 0 && candidate(soleEdge[node]!)) || profiles[node]!;
        for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
          const other = candidate(outgoing.edges[i]!);
          const lower = other ? lowerEnvelope(math, best, other) : best;
          if (lower !== best) soleEdge[node] = lower === other ? outgoing.edges[i]! : -1;
          best = lower;
        }
        improves ||= best !== profiles[node];
        profiles[node] = best;
      }
    }
  }
}
