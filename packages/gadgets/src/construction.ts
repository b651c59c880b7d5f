import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  type JsonObject,
  Network,
  type NetworkSpec,
  type NodeSpec,
  quote,
} from "@ideflow/network";
import { Topology } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";

/** A place in a drawing, with y pointing up. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Connection extends EdgeSpec {
  readonly from: string;
  readonly to: string;
  readonly isInfinite: boolean;
  capacity: RationalLike;
}

/**
 * A network in the making, to which gadgets add their parts.
 *
 * @example
 * const construction = new Construction();
 * const { literals } = addClause(construction, "C", { x: 0, y: 2 });
 * for (const literal of literals) construction.connect(literal, "t", "infinite", 1);
 * const network = construction.build("t");
 */
export class Construction {
  private readonly nodes: NodeSpec[] = [];
  private readonly edges: Connection[] = [];
  private readonly inflows: InflowSpec[] = [];

  /** Returns the id. */
  addNode(id: string, at?: Point): string {
    this.nodes.push({ id, x: at?.x, y: at?.y });
    return id;
  }

  /** Adds a node at which flow may start or end, but which it may not pass. Returns the id. */
  addZone(id: string, at?: Point): string {
    this.nodes.push({ id, x: at?.x, y: at?.y, through: false });
    return id;
  }

  /**
   * Adds an edge and returns its id, which is `from-to` by default. A capacity of `"infinite"`
   * becomes a finite one at which no queue can form.
   */
  connect(
    from: string,
    to: string,
    capacity: RationalLike | "infinite",
    transitTime: RationalLike,
    id = [from, to].join("-"),
  ): string {
    this.edges.push({ id, from, to, capacity, transitTime, isInfinite: capacity === "infinite" });
    return id;
  }

  addInflow(inflow: InflowSpec): void {
    this.inflows.push(inflow);
  }

  /**
   * @param sink That of the inflows that name none.
   * @throws InputError if the network is not valid, or has a cycle of infinite edges.
   */
  build(sink: string, meta?: JsonObject): Network {
    return new Network(this.toSpec(sink, meta));
  }

  /** @internal What {@link build} builds from, with the infinite capacities worked out. */
  toSpec(sink: string, meta?: JsonObject): NetworkSpec {
    this.sizeInfiniteEdges();
    return { sink, nodes: this.nodes, edges: this.edges, inflows: this.inflows, meta };
  }

  /**
   * An infinite edge gets L_v of Claim 7: its tail's demand plus the capacities into its tail. So
   * the bounds are passed on along the infinite edges, in topological order.
   */
  private sizeInfiniteEdges(): void {
    const infinite = this.edges.filter(({ isInfinite }) => isInfinite);
    const tails = new Map<string, number>();
    for (const { from } of infinite) tails.set(from, tails.get(from) ?? tails.size);
    // All other nodes share one more number: their bounds do not matter.
    const numberOf = (node: string): number => tails.get(node) ?? tails.size;
    const head = Int32Array.from(infinite, ({ to }) => numberOf(to));
    const { outgoing, incoming } = new Topology(
      tails.size + 1,
      Int32Array.from(infinite, ({ from }) => numberOf(from)),
      head,
    );

    const bounds: Rational[] = new Array(tails.size).fill(Rational.ZERO);
    const raise = (node: number, by: RationalLike): void => {
      if (node < tails.size) bounds[node] = bounds[node]!.add(by);
    };
    for (const { node, rate } of this.inflows) raise(numberOf(String(node)), rate);
    for (const { to, capacity, isInfinite } of this.edges)
      if (!isInfinite) raise(numberOf(to), capacity);

    const awaited = bounds.map((_, node) => incoming.start[node + 1]! - incoming.start[node]!);
    const ready = [...awaited.keys()].filter((node) => awaited[node] === 0);
    for (const node of ready) {
      const capacity = bounds[node]!.max(1);
      for (let i = outgoing.start[node]!; i < outgoing.start[node + 1]!; i++) {
        const edge = outgoing.edges[i]!;
        infinite[edge]!.capacity = capacity;
        raise(head[edge]!, capacity);
        if (head[edge]! < tails.size && --awaited[head[edge]!]! === 0) ready.push(head[edge]!);
      }
    }
    if (ready.length === tails.size) return;
    const stuck = infinite.find(({ from }) => awaited[numberOf(from)]! > 0)!;
    throw new InputError(
      `edge ${quote(String(stuck.id))} lies on or after a cycle of infinite edges`,
    );
  }
}
