import { StepFunction } from "../functions/step-function.js";
import { type Adjacency, Topology } from "../graph/topology.js";
import { InputError, located, quote, suggestion, within } from "./errors.js";
import type { Edge, Inflow, JsonObject, NetworkSpec, Node } from "./types.js";
import { toEdge, toId, toInflow, toNode } from "./validate.js";

export const MAX_EDGES = 5_000_000;

/**
 * A validated single-sink network with its demand: 𝒩 in the paper. It may have parallel edges,
 * loops, edges that leave the sink and dead ends.
 *
 * @example
 * const network = new Network({
 *   sink: "t",
 *   edges: [{ id: "st", from: "s", to: "t", capacity: 1, transitTime: "3/2" }],
 *   inflows: [{ node: "s", start: 0, end: 4, rate: 2 }],
 * });
 */
export class Network {
  readonly sink: string;
  readonly nodes: readonly Node[];
  readonly edges: readonly Edge[];
  readonly inflows: readonly Inflow[];
  /** u: for each node that has any demand, the rate at which flow enters the network there. */
  readonly sources: ReadonlyMap<string, StepFunction>;
  readonly meta: JsonObject;

  /** @internal The graph by the positions of the nodes and edges. */
  readonly topology: Topology;

  private readonly nodeIndex = new Map<string, number>();
  private readonly edgeIndex = new Map<string, number>();
  private readonly connected: Uint8Array;

  /** @throws InputError naming the first item that is wrong. */
  constructor(spec: NetworkSpec) {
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
    this.sink = toId("sink", spec.sink);
    if (nodes.length === 0) indexOrAdd(this.sink);
    this.nodes = nodes;
    this.topology = new Topology(nodes.length, tail, head);
    this.connected = this.topology.ancestors(within("sink", () => this.indexOf(this.sink)));
    this.inflows = each("inflows", spec.inflows, (inflow) => this.checkSource(toInflow(inflow)));
    this.sources = sumByNode(this.inflows);
    this.meta = spec.meta ?? {};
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

  reachesSink(node: string): boolean {
    return this.connected[this.indexOf(node)] === 1;
  }

  /** Whether some inflow goes on forever. */
  get hasLastingInflow(): boolean {
    return this.inflows.some(({ end, rate }) => end === null && rate.sign > 0);
  }

  /** @internal A node's position in `nodes`. */
  indexOf(node: string): number {
    return lookUp(this.nodeIndex, "node", node);
  }

  private edgesAt(node: string, adjacency: Adjacency): Edge[] {
    return adjacency.map(this.indexOf(node), (edge) => this.edges[edge] as Edge);
  }

  private checkSource(inflow: Inflow): Inflow {
    const { id } = this.node(inflow.node);
    if (inflow.rate.sign === 0) return inflow;
    if (id === this.sink) {
      throw new InputError(`node ${quote(id)} is the sink, so its inflow has no trip; remove it`);
    }
    if (this.reachesSink(id)) return inflow;
    throw new InputError(
      `node ${quote(id)} has inflow but cannot reach the sink ${quote(this.sink)}; ` +
        "add a path or remove the inflow",
    );
  }
}

/** Converts the items of a list, and says which one is at fault. */
function each<S extends object, T>(
  list: string,
  items: readonly S[],
  convert: (item: S, i: number) => T,
): T[] {
  return items.map((item, i) => {
    try {
      return convert(item, i);
    } catch (error) {
      const id = "id" in item && item.id !== undefined ? ` (${quote(String(item.id))})` : "";
      throw located(`${list}[${i}]${id}`, error);
    }
  });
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

function sumByNode(inflows: readonly Inflow[]): Map<string, StepFunction> {
  const parts = new Map<string, StepFunction[]>();
  for (const { node, start, end, rate } of inflows) {
    if (rate.sign === 0) continue;
    const functions = parts.get(node) ?? [];
    parts.set(node, functions);
    functions.push(new StepFunction([[start, rate], ...(end ? [[end, 0] as const] : [])]));
  }
  return new Map(Array.from(parts, ([node, functions]) => [node, StepFunction.sum(functions)]));
}
