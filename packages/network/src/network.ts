import { InputError, quote, suggestion, within } from "./errors.js";
import { reachable } from "./reachable.js";
import { StepFunction } from "./step-function.js";
import type { Edge, Inflow, JsonObject, NetworkSpec, Node } from "./types.js";
import { toEdge, toId, toInflow, toNode } from "./validate.js";

export const MAX_EDGES = 5_000_000;

interface Junction {
  readonly node: Node;
  readonly outgoing: Edge[];
  readonly incoming: Edge[];
}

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

  private readonly junctions = new Map<string, Junction>();
  private readonly edgesById = new Map<string, Edge>();

  /** @throws InputError naming the first item that is wrong. */
  constructor(spec: NetworkSpec) {
    if (spec.edges.length > MAX_EDGES) {
      throw new InputError(`${spec.edges.length} edges are more than the limit of ${MAX_EDGES}`);
    }
    spec.nodes?.forEach((node, i) => {
      within(`nodes[${i}]`, () => this.addNode(toNode(node)));
    });
    this.edges = spec.edges.map((edge, i) => {
      const place = edge.id === undefined ? `edges[${i}]` : `edges[${i}] (${quote(`${edge.id}`)})`;
      return within(place, () => this.addEdge(toEdge(edge, i)));
    });
    this.sink = toId("sink", spec.sink);
    if (this.junctions.size === 0) this.addNode({ id: this.sink });
    within("sink", () => this.node(this.sink));
    this.nodes = Array.from(this.junctions.values(), ({ node }) => node);

    const connected = reachable([this.sink], (id) => this.incoming(id).map(({ from }) => from));
    this.inflows = spec.inflows.map((inflow, i) =>
      within(`inflows[${i}]`, () => this.checkSource(toInflow(inflow), connected)),
    );
    this.sources = sumByNode(this.inflows);
    this.meta = spec.meta ?? {};
  }

  /** @throws InputError if there is no such node. */
  node(id: string): Node {
    return this.junction(id).node;
  }

  /** @throws InputError if there is no such edge. */
  edge(id: string): Edge {
    const edge = this.edgesById.get(id);
    if (edge) return edge;
    throw new InputError(`there is no edge ${quote(id)}${suggestion(id, this.edgesById.keys())}`);
  }

  /** δ⁺: the edges that leave a node, in the network's order. */
  outgoing(node: string): readonly Edge[] {
    return this.junction(node).outgoing;
  }

  /** δ⁻: the edges that enter a node, in the network's order. */
  incoming(node: string): readonly Edge[] {
    return this.junction(node).incoming;
  }

  /** Whether some inflow goes on forever. */
  get hasLastingInflow(): boolean {
    return this.inflows.some(({ end, rate }) => end === null && rate.sign > 0);
  }

  private junction(id: string): Junction {
    const junction = this.junctions.get(id);
    if (junction) return junction;
    throw new InputError(`there is no node ${quote(id)}${suggestion(id, this.junctions.keys())}`);
  }

  private addNode(node: Node): Junction {
    if (this.junctions.has(node.id)) throw new InputError(`the id ${quote(node.id)} is used twice`);
    const junction = { node, outgoing: [], incoming: [] };
    this.junctions.set(node.id, junction);
    return junction;
  }

  private addEdge(edge: Edge): Edge {
    const twin = this.edgesById.get(edge.id);
    if (twin) {
      throw new InputError(
        `the id ${quote(edge.id)} already belongs to edges[${twin.index}]; give each edge its own`,
      );
    }
    this.edgesById.set(edge.id, edge);
    (this.junctions.get(edge.from) ?? this.addNode({ id: edge.from })).outgoing.push(edge);
    (this.junctions.get(edge.to) ?? this.addNode({ id: edge.to })).incoming.push(edge);
    return edge;
  }

  private checkSource(inflow: Inflow, connected: ReadonlySet<string>): Inflow {
    const { id } = this.node(inflow.node);
    if (inflow.rate.sign === 0) return inflow;
    if (id === this.sink) {
      throw new InputError(`node ${quote(id)} is the sink, so its inflow has no trip; remove it`);
    }
    if (connected.has(id)) return inflow;
    throw new InputError(
      `node ${quote(id)} has inflow but cannot reach the sink ${quote(this.sink)}; ` +
        "add a path or remove the inflow",
    );
  }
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
