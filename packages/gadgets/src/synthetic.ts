// Seeded networks with whole numbers and coordinates.
import { type EdgeSpec, type InflowSpec, InputError, Network } from "@ideflow/network";
import { MAX_EDGES } from "@ideflow/network/internal";

export interface SyntheticOptions {
  /** The same seed gives the same network. The default is 1. */
  readonly seed?: number | undefined;
  /** How many inflows there are, each at a random node. */
  readonly sources?: number | undefined;
  /** Each of these numbers is drawn from 1 up to its maximum. */
  readonly maxCapacity?: number | undefined;
  readonly maxTransitTime?: number | undefined;
  readonly maxRate?: number | undefined;
  readonly maxDuration?: number | undefined;
}

export interface GridOptions extends SyntheticOptions {
  /** The default is 10. */
  readonly rows?: number | undefined;
  /** The default is `rows`. */
  readonly columns?: number | undefined;
}

export interface RandomOptions extends SyntheticOptions {
  /** The default is 12. */
  readonly nodes?: number | undefined;
  /** The default is twice `nodes`. */
  readonly edges?: number | undefined;
  /** How many of the nodes cannot reach the sink. The default is 0. */
  readonly deadEnds?: number | undefined;
  /** Otherwise there may be cycles and loops. There may always be parallel edges. */
  readonly acyclic?: boolean | undefined;
}

function whole(name: string, value: number, least: number, most = MAX_EDGES): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
}

/**
 * The random choices. The generator is spelt out, since a seed has to keep its meaning for good.
 */
class Dice {
  private state: number;
  private readonly limits: Record<"capacity" | "transitTime" | "rate" | "duration", number>;

  constructor({
    seed = 1,
    maxCapacity = 4,
    maxTransitTime = 4,
    maxRate = 8,
    maxDuration = 6,
  }: SyntheticOptions) {
    this.state = whole("the seed", seed, 0, 2 ** 32 - 1);
    this.limits = {
      capacity: whole("the largest capacity", maxCapacity, 1),
      transitTime: whole("the largest transit time", maxTransitTime, 1),
      rate: whole("the largest rate", maxRate, 1),
      duration: whole("the largest duration", maxDuration, 1),
    };
  }

  /**
   * A whole number from 0 to below `count`: a Weyl sequence, scrambled by multiplying and shifting.
   */
  below(count: number): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * count);
  }

  edge(from: string, to: string): EdgeSpec {
    const { capacity, transitTime } = this.limits;
    return {
      from,
      to,
      capacity: 1 + this.below(capacity),
      transitTime: 1 + this.below(transitTime),
    };
  }

  inflows(count: number, nodes: readonly string[]): InflowSpec[] {
    const { rate, duration } = this.limits;
    return Array.from({ length: whole("sources", count, 0) }, () => {
      const node = nodes[this.below(nodes.length)] as string;
      const start = this.below(Math.ceil(duration / 2));
      return { node, start, end: start + 1 + this.below(duration), rate: 1 + this.below(rate) };
    });
  }
}

/** A grid of two-way streets with the sink in the middle. By default there is one source a row. */
export function gridNetwork(options: GridOptions = {}): Network {
  const { rows = 10, columns = rows, sources = rows } = options;
  whole(
    "the number of nodes",
    whole("rows", rows, 1) * whole("columns", columns, 1),
    2,
    MAX_EDGES / 4,
  );
  const dice = new Dice(options);
  const name = (row: number, column: number): string => `r${row + 1}c${column + 1}`;
  const nodes: { id: string; x: number; y: number }[] = [];
  const edges: EdgeSpec[] = [];
  const street = (a: string, b: string): number => edges.push(dice.edge(a, b), dice.edge(b, a));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      nodes.push({ id: name(row, column), x: column, y: rows - 1 - row });
      if (column > 0) street(name(row, column - 1), name(row, column));
      if (row > 0) street(name(row - 1, column), name(row, column));
    }
  }
  const sink = name(rows >> 1, columns >> 1);
  const others = nodes.map(({ id }) => id).filter((id) => id !== sink);
  return new Network({ sink, nodes, edges, inflows: dice.inflows(sources, others) });
}

/** A random tree towards the sink `t`, plus random edges. By default there are three sources. */
export function randomNetwork(options: RandomOptions = {}): Network {
  const { nodes: count = 12, deadEnds = 0, sources = 3, acyclic = false } = options;
  const connected = whole("nodes", count, 2) - whole("dead ends", deadEnds, 0, count - 2);
  const edgeCount = whole("edges", options.edges ?? 2 * count, connected - 1);
  const dice = new Dice(options);
  const name = (node: number): string => (node === 0 ? "t" : `v${node}`);
  const edges: EdgeSpec[] = [];
  for (let node = 1; node < connected; node++)
    edges.push(dice.edge(name(node), name(dice.below(node))));
  while (edges.length < edgeCount) {
    const [from, to] = [dice.below(connected), dice.below(count)];
    if (!acyclic || to < from || to >= connected) edges.push(dice.edge(name(from), name(to)));
  }
  // A sunflower's spiral keeps the nodes evenly apart.
  const nodes = Array.from({ length: count }, (_, node) => {
    const [radius, angle] = [100 * Math.sqrt(node), node * Math.PI * (3 - Math.sqrt(5))];
    return {
      id: name(node),
      x: Math.round(radius * Math.cos(angle)),
      y: Math.round(radius * Math.sin(angle)),
    };
  });
  const origins = nodes.slice(1, connected).map(({ id }) => id);
  return new Network({ sink: "t", nodes, edges, inflows: dice.inflows(sources, origins) });
}
