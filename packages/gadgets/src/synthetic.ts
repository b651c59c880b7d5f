// Seeded networks with whole numbers and coordinates.
import { type EdgeSpec, type InflowSpec, InputError, Network } from "@ideflow/network";
import { MAX_EDGES, Topology } from "@ideflow/network/internal";

export interface SyntheticOptions {
  /** The same seed gives the same network. The default is 1. */
  readonly seed?: number | undefined;
  /** How many inflows there are, each at a random node. */
  readonly sources?: number | undefined;
  /** How many sinks there are; each gets its share of the inflows. The default is 1. */
  readonly sinks?: number | undefined;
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

/** A network keeps a byte for each pair of a sink and a node. */
const MAX_PAIRS = 1e9;

function checkSinks(count: number, most: number, nodeCount: number): void {
  whole("sinks", count, 1, Math.min(most, Math.floor(MAX_PAIRS / nodeCount)));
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

  /** Shares the inflows evenly among the sinks. Each is at a node that has a way to its sink. */
  inflows(
    count: number,
    sinks: readonly string[],
    originsOf: (sink: string) => string[],
  ): InflowSpec[] {
    const { rate, duration } = this.limits;
    whole("sources", count, sinks.length > 1 ? sinks.length : 0);
    return sinks.flatMap((sink, i) => {
      const origins = originsOf(sink);
      return Array.from({ length: Math.ceil((count - i) / sinks.length) }, () => {
        const node = origins[this.below(origins.length)] as string;
        const start = this.below(Math.ceil(duration / 2));
        const end = start + 1 + this.below(duration);
        return { node, sink, start, end, rate: 1 + this.below(rate) };
      });
    });
  }
}

/**
 * A grid of two-way streets with a sink in the middle, and any others at random. By default there
 * is one source a row, and at least one a sink.
 */
export function gridNetwork(options: GridOptions = {}): Network {
  const { rows = 10, columns = rows, sinks: sinkCount = 1 } = options;
  const count = whole(
    "the number of nodes",
    whole("rows", rows, 1) * whole("columns", columns, 1),
    2,
    MAX_EDGES / 4,
  );
  checkSinks(sinkCount, count, count);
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
  const ids = nodes.map(({ id }) => id);
  const sinks = new Set([sink]);
  while (sinks.size < sinkCount) sinks.add(ids[dice.below(count)] as string);
  const { sources = Math.max(rows, sinkCount) } = options;
  const inflows = dice.inflows(sources, [...sinks], (own) => ids.filter((id) => id !== own));
  return new Network({ sink, nodes, edges, inflows });
}

/**
 * A random tree towards the sink `t`, plus random edges. Several sinks are `t1`, `t2` and so on, on
 * the tree's trunk. By default there are three sources, and at least one a sink.
 */
export function randomNetwork(options: RandomOptions = {}): Network {
  const { nodes: count = 12, deadEnds = 0, sinks: sinkCount = 1, acyclic = false } = options;
  const connected = whole("nodes", count, 2) - whole("dead ends", deadEnds, 0, count - 2);
  const edgeCount = whole("edges", options.edges ?? 2 * count, connected - 1);
  checkSinks(sinkCount, connected - 1, count);
  const dice = new Dice(options);
  const sinks = Array.from({ length: sinkCount }, (_, i) => (sinkCount > 1 ? `t${i + 1}` : "t"));
  const name = (node: number): string => sinks[node] ?? `v${node}`;
  const edges: EdgeSpec[] = [];
  const [tail, head] = [new Int32Array(edgeCount), new Int32Array(edgeCount)];
  const connect = (from: number, to: number): void => {
    [tail[edges.length], head[edges.length]] = [from, to];
    edges.push(dice.edge(name(from), name(to)));
  };
  for (let node = 1; node < connected; node++) {
    const drawn = dice.below(node);
    connect(node, node <= sinkCount ? node - 1 : drawn);
  }
  while (edges.length < edgeCount) {
    const [from, to] = [dice.below(connected), dice.below(count)];
    if (!acyclic || to < from || to >= connected) connect(from, to);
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
  const topology = new Topology(count, tail, head);
  const originsOf = (sink: string): string[] => {
    const reaches = topology.ancestors(sinks.indexOf(sink), () => true);
    return nodes.map(({ id }) => id).filter((id, node) => id !== sink && reaches[node]);
  };
  const { sources = Math.max(3, sinkCount) } = options;
  const inflows = dice.inflows(sources, sinks, originsOf);
  return new Network({ sink: name(0), nodes, edges, inflows });
}
