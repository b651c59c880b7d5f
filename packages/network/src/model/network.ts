import { InputError, quote, suggestion, within } from "../errors.js";
import type { StepFunction } from "../functions/step-function.js";
import { bringsFlow, demandReader, inflowsOf, periodsOf, sumByNode } from "./demand.js";
import { type Adjacency, Topology } from "./topology.js";
import type {
  Demand,
  DemandSpec,
  Edge,
  Inflow,
  InflowSpec,
  JsonObject,
  NetworkSpec,
  Node,
  Period,
} from "./types.js";
import { checkSpec, each, toEdge, toId, toNode } from "./validate.js";

export const MAX_EDGES = 5_000_000;
/** With profiles, a small file could stand for more inflows than anything could go through. */
const MAX_INFLOWS = 250_000_000;

/**
 * A validated network with its demand: 𝒩 in the paper. It may have any number of sinks, parallel
 * edges, loops, edges that leave a sink and dead ends.
 *
 * @example
 * const network = new Network({
 *   sink: "t",
 *   edges: [{ id: "st", from: "s", to: "t", capacity: 1, transitTime: "3/2" }],
 *   inflows: [{ node: "s", start: 0, end: 4, rate: 2 }],
 * });
 */
export class Network {
  /**
   * The only sink.
   *
   * @throws InputError if there are several, so that no single-sink algorithm runs by mistake.
   */
  declare readonly sink: string;
  /** The sinks of the inflows, in the order in which they first occur; without any, the spec's. */
  readonly sinks: readonly string[];
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
  /** The demand as it is stored, with each profile only once. It can be a spec's `inflows`. */
  readonly demand: readonly Demand[];
  /** The demand with one inflow for each period. The list is made when it is first read. */
  declare readonly inflows: readonly Inflow[];
  readonly meta: JsonObject;
  /** Whether some edge has `changes`. */
  readonly hasCapacityChanges: boolean;

  /** The periods of the profiles in which any flow enters, in no particular order. */
  readonly periods: readonly Period[];

  /** @internal The graph by the positions of the nodes and edges. */
  readonly topology: Topology;

  private readonly nodeIndex = new Map<string, number>();
  private readonly edgeIndex = new Map<string, number>();
  private readonly destinations = new Map<string, Destination>();
  private allSources?: ReadonlyMap<string, StepFunction>;

  /** @throws InputError naming the first item that is wrong. */
  constructor(spec: NetworkSpec<InflowSpec | DemandSpec>) {
    checkSpec(spec);
    if (spec.edges.length > MAX_EDGES) {
      throw new InputError(`${spec.edges.length} edges are more than the limit of ${MAX_EDGES}`);
    }
    const nodes = each("nodes", spec.nodes ?? [], (node, i) =>
      register(this.nodeIndex, "nodes", toNode(node), i),
    );
    this.edges = each("edges", spec.edges, (edge, i) =>
      register(this.edgeIndex, "edges", toEdge(edge, i), i),
    );
    const indexOrAdd = (id: string): number =>
      this.nodeIndex.get(id) ??
      nodes.push(register(this.nodeIndex, "nodes", { id }, nodes.length)) - 1;
    const [tail, head] = [new Int32Array(this.edges.length), new Int32Array(this.edges.length)];
    for (const { index, from, to } of this.edges) {
      tail[index] = indexOrAdd(from);
      head[index] = indexOrAdd(to);
    }
    const usualSink = spec.sink === undefined ? undefined : toId("sink", spec.sink);
    if (usualSink !== undefined) {
      if (nodes.length === 0) indexOrAdd(usualSink);
      within("sink", () => this.indexOf(usualSink));
    }
    this.nodes = nodes;
    this.topology = new Topology(nodes.length, tail, head);
    this.meta = spec.meta ?? {};
    this.hasCapacityChanges = this.edges.some(({ changes }) => changes);

    const read = demandReader();
    this.demand = each("inflows", spec.inflows, (item) =>
      this.addDemand(read(item), item.sink ?? usualSink),
    );
    const count = this.demand.reduce((sum, { profile }) => sum + profile.length, 0);
    if (count > MAX_INFLOWS) {
      throw new InputError(
        `the profiles make ${count} inflows, more than the limit of ${MAX_INFLOWS}; use fewer periods`,
      );
    }
    this.periods = periodsOf(this.demand);
    if (this.demand.length === 0 && usualSink !== undefined) this.addDestination(usualSink);
    this.sinks = [...this.destinations.keys()];
    // It is an own property, so that `{ ...network }` is a spec. With one sink the inflows name
    // none, and so suit whatever sink that spec names.
    let inflows: readonly Inflow[] | undefined;
    Object.defineProperty(this, "inflows", {
      enumerable: true,
      get: () => {
        inflows ??= this.demand.flatMap((item) => inflowsOf(item, this.sinks.length > 1));
        return inflows;
      },
    });
    if (this.sinks.length === 1) this.sink = this.sinkFor();
    else Object.defineProperty(this, "sink", { get: () => this.sinkFor() });
  }

  /** u: for each node that has any demand, the rate at which flow enters the network there. */
  get sources(): ReadonlyMap<string, StepFunction> {
    this.allSources ??= sumByNode(this.demand);
    return this.allSources;
  }

  /** The part of {@link sources} that is bound for one sink. */
  sourcesOf(sink: string): ReadonlyMap<string, StepFunction> {
    const destination = this.destination(sink);
    destination.sources ??= this.sinks.length > 1 ? sumByNode(destination.demand) : this.sources;
    return destination.sources;
  }

  /** @throws InputError if there is no such node. */
  node(id: string): Node {
    return this.nodes[this.indexOf(id)] as Node;
  }

  /** @throws InputError if there is no such edge. */
  edge(id: string): Edge {
    return this.edges[lookUp(this.edgeIndex, "edge", id)] as Edge;
  }

  /** δ⁺: the edges that leave a node, in the network's order. */
  outgoing(node: string): Edge[] {
    return this.edgesAt(node, this.topology.outgoing);
  }

  /** δ⁻: the edges that enter a node, in the network's order. */
  incoming(node: string): Edge[] {
    return this.edgesAt(node, this.topology.incoming);
  }

  /** Whether a path leads from a node to a sink, which needs no naming if it is the only one. */
  reachesSink(node: string, sink?: string): boolean {
    return this.destination(sink).ancestors[this.indexOf(node)] === 1;
  }

  /** Whether some inflow goes on forever. */
  get hasLastingInflow(): boolean {
    return this.periods.some(({ end }) => end === null);
  }

  /** @internal A node's position in `nodes`. */
  indexOf(node: string): number {
    return lookUp(this.nodeIndex, "node", node);
  }

  /** @internal Whether flow for a sink may enter a node, both given by their positions. */
  admits(node: number, sink: number): boolean {
    return node === sink || (this.nodes[node] as Node).through !== false;
  }

  /** @internal The sink that a question is about: the one named, or else the only one. */
  sinkFor(named?: string): string {
    const { sinks } = this;
    // `nodes.filter(network.reachesSink, network)` passes a position here, and means none.
    if (typeof named === "string") {
      if (this.destinations.has(named)) return named;
      throw new InputError(`${quote(named)} is not a sink${suggestion(named, sinks)}`);
    }
    if (sinks.length === 1) return sinks[0] as string;
    if (sinks.length === 0) throw new InputError("the network has no sink");
    if (typeof named === "number")
      throw new InputError(`give the sink ${named} as text: "${named}"`);
    const shown = sinks.slice(0, 3).map(quote).join(", ");
    throw new InputError(
      `the network has ${sinks.length} sinks (${shown}${sinks.length > 3 ? ", …" : ""}), ` +
        "but this needs a single one",
    );
  }

  private destination(sink: string | undefined): Destination {
    return this.destinations.get(this.sinkFor(sink)) as Destination;
  }

  private edgesAt(node: string, adjacency: Adjacency): Edge[] {
    return adjacency.map(this.indexOf(node), (edge) => this.edges[edge] as Edge);
  }

  private addDestination(sink: string): Destination {
    const target = within("sink", () => this.indexOf(sink));
    const ancestors = this.topology.ancestors(target, (node) => this.admits(node, target));
    const destination = { ancestors, demand: [] };
    this.destinations.set(sink, destination);
    return destination;
  }

  private addDemand(item: Omit<Demand, "sink">, named: string | number | undefined): Demand {
    if (named === undefined) throw new InputError("sink is missing, here and for the network");
    const { node, factor, profile } = item;
    const sink = toId("sink", named);
    const { ancestors, demand } = this.destinations.get(sink) ?? this.addDestination(sink);
    const isCutOff = !ancestors[this.indexOf(node)];
    if (node === sink && bringsFlow(item)) {
      throw new InputError(`node ${quote(node)} is the sink, so its inflow has no trip; remove it`);
    }
    if (isCutOff && bringsFlow(item)) {
      const hasZones = this.nodes.some(({ through }) => through === false);
      throw new InputError(
        `node ${quote(node)} has inflow but cannot reach the sink ${quote(sink)}` +
          `${hasZones ? " without passing through a zone" : ""}; add a path or remove the inflow`,
      );
    }
    const bound = { node, sink, factor, profile };
    demand.push(bound);
    return bound;
  }
}

interface Destination {
  /** Marks the nodes that have a path to the sink. */
  readonly ancestors: Uint8Array;
  readonly demand: Demand[];
  sources?: ReadonlyMap<string, StepFunction>;
}

function register<T extends { id: string }>(
  index: Map<string, number>,
  list: string,
  item: T,
  i: number,
): T {
  const twin = index.get(item.id);
  if (twin !== undefined) {
    throw new InputError(
      `the id ${quote(item.id)} already belongs to ${list}[${twin}]; ids must differ`,
    );
  }
  index.set(item.id, i);
  return item;
}

function lookUp(index: ReadonlyMap<string, number>, kind: string, id: string): number {
  const position = index.get(String(id));
  if (position !== undefined) return position;
  throw new InputError(
    `there is no ${kind} ${quote(String(id))}${suggestion(String(id), index.keys())}`,
  );
}
