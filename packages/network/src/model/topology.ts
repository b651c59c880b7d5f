// biome-ignore-all lint/style/noNonNullAssertion: flat tables, indexed by their own numbers.

/** For each node, the numbers of some edges: those from `start[node]` up to `start[node + 1]`. */
export class Adjacency {
  readonly start: Int32Array;
  readonly edges: Int32Array;

  /** Groups the edges by one of their ends, keeping their order. */
  constructor(nodeCount: number, ends: Int32Array) {
    const start = new Int32Array(nodeCount + 1);
    for (let edge = 0; edge < ends.length; edge++) start[ends[edge]!]!++;
    for (let node = 0; node < nodeCount; node++) start[node + 1]! += start[node]!;
    this.edges = new Int32Array(ends.length);
    for (let edge = ends.length - 1; edge >= 0; edge--) this.edges[--start[ends[edge]!]!] = edge;
    this.start = start;
  }

  map<T>(node: number, convert: (edge: number) => T): T[] {
    const results: T[] = [];
    for (let i = this.start[node]!; i < this.start[node + 1]!; i++)
      results.push(convert(this.edges[i]!));
    return results;
  }
}

/**
 * A directed graph on numbered nodes and edges. The fast paths work on such flat tables: on a large
 * network, chasing pointers between objects would cost far more than all the arithmetic.
 */
export class Topology {
  readonly outgoing: Adjacency;
  readonly incoming: Adjacency;

  constructor(
    readonly nodeCount: number,
    readonly tail: Int32Array,
    readonly head: Int32Array,
  ) {
    this.outgoing = new Adjacency(nodeCount, tail);
    this.incoming = new Adjacency(nodeCount, head);
  }

  /** Marks the nodes that can be reached from the origins without going on from `barrier`. */
  descendants(origins: Iterable<number>, barrier: number): Uint8Array {
    return this.search(origins, this.outgoing, this.head, (node) => node !== barrier);
  }

  /** Marks the nodes from which the target can be reached, entering only those that allow it. */
  ancestors(target: number, mayEnter: (node: number) => boolean): Uint8Array {
    return this.search([target], this.incoming, this.tail, mayEnter);
  }

  private search(
    origins: Iterable<number>,
    { start, edges }: Adjacency,
    ends: Int32Array,
    goesOn: (node: number) => boolean,
  ): Uint8Array {
    const seen = new Uint8Array(this.nodeCount);
    const stack = [...origins];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (seen[node]) continue;
      seen[node] = 1;
      if (!goesOn(node)) continue;
      for (let i = start[node]!; i < start[node + 1]!; i++) stack.push(ends[edges[i]!]!);
    }
    return seen;
  }
}
