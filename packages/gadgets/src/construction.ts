import {
  type EdgeSpec,
  type InflowSpec,
  InputError,
  type JsonObject,
  Network,
  type NodeSpec,
} from "@ideflow/network";
import { quote } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";

/** A place in a drawing, with y pointing up. */
export interface Point {
  readonly x: number;
  readonly y: number;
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
  private readonly edges: EdgeSpec[] = [];
  private readonly inflows: InflowSpec[] = [];

  /** Returns the id. */
  addNode(id: string, at?: Point): string {
    this.nodes.push({ id, ...at });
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
    id = `${from}-${to}`,
  ): string {
    this.edges.push({ id, from, to, capacity, transitTime });
    return id;
  }

  addInflow(inflow: InflowSpec): void {
    this.inflows.push(inflow);
  }

  /** @throws InputError if the network is not valid, or has a cycle of infinite edges. */
  build(sink: string, meta?: JsonObject): Network {
    const bounds = this.inflowBounds();
    const edges = this.edges.map((edge) =>
      edge.capacity === "infinite"
        ? { ...edge, capacity: bounds.get(edge.from)?.max(1) ?? 1 }
        : edge,
    );
    return new Network({ sink, nodes: this.nodes, edges, inflows: this.inflows, meta });
  }

  /**
   * L_v of Claim 7: a node's demand plus the capacities into it. An infinite edge gets the bound of
   * its tail as its capacity, so the bounds are passed on along those edges in topological order.
   */
  private inflowBounds(): Map<string | number, Rational> {
    const bounds = new Map<string | number, Rational>();
    const raise = (node: string | number, by: RationalLike): void => {
      bounds.set(node, (bounds.get(node) ?? Rational.ZERO).add(by));
    };
    const onward = new Map<string | number, (string | number)[]>();
    const awaited = new Map<string | number, number>();
    for (const { node, rate } of this.inflows) raise(String(node), rate);
    for (const { from, to, capacity } of this.edges) {
      if (capacity !== "infinite") raise(to, capacity);
      else {
        if (!onward.get(from)?.push(to)) onward.set(from, [to]);
        awaited.set(to, (awaited.get(to) ?? 0) + 1);
      }
    }
    const ready = [...onward.keys()].filter((node) => !awaited.has(node));
    for (const node of ready) {
      for (const next of onward.get(node) ?? []) {
        raise(next, bounds.get(node)?.max(1) ?? 1);
        const left = (awaited.get(next) as number) - 1;
        if (left > 0) awaited.set(next, left);
        else if (awaited.delete(next)) ready.push(next);
      }
    }
    const [stuck] = awaited.keys();
    if (stuck === undefined) return bounds;
    throw new InputError(`node ${quote(String(stuck))} lies on or after a cycle of infinite edges`);
  }
}
