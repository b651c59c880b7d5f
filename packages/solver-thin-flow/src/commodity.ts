import type { Edge, Network } from "@ideflow/network";
import { Frontier, Lines, Subnetwork, WorkList } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { exactArithmetic } from "@ideflow/rational/internal";
import type { SharedQueue } from "./shared-queue.js";

/** The flow for one sink: its labels, its active links and what arrives at each of its nodes. */
export class Commodity {
  /** Nodes and links go by its numbers, which differ from sink to sink. */
  readonly graph: Subnetwork<Rational>;
  readonly lines: Lines<Rational>;
  readonly frontier: Frontier<Rational>;
  /** b⁻. */
  readonly grossInflow: Rational[];
  /** The nodes whose split or label has changed in the present instant. */
  readonly changed: WorkList;

  private readonly links: Int32Array;

  /**
   * @param number The sink's place among the network's sinks.
   * @param watch Sets the timer for an edge's slack.
   */
  constructor(
    network: Network,
    readonly sink: string,
    readonly number: number,
    watch: (edge: Edge, bound: number) => void,
  ) {
    const graph = new Subnetwork(exactArithmetic, network, network.sourcesOf(sink).keys(), sink);
    this.graph = graph;
    this.lines = new Lines(exactArithmetic, graph);
    this.frontier = new Frontier(this.lines, (link, bound) => watch(graph.edges[link]!, bound));
    this.grossInflow = graph.ids.map(() => Rational.ZERO);
    this.changed = new WorkList(graph.ids.length);
    this.links = new Int32Array(network.edges.length).fill(-1);
    for (const [link, { index }] of graph.edges.entries()) this.links[index] = link;
  }

  /** An edge's number as a link; -1 if it is of no use to this sink. */
  linkOf(edge: Edge): number {
    return this.links[edge.index]!;
  }

  /** Whether flow arrives at a node and has several active links to choose from. */
  hasChoice(node: number): boolean {
    return node > 0 && this.grossInflow[node]!.sign > 0 && this.frontier.soleLink(node) < 0;
  }

  /** Takes over a queue's waiting time. If it is to `react`, the tail's label gets another look. */
  noteWait({ edge, waitOffset, waitSlope }: SharedQueue, react: boolean): void {
    const link = this.linkOf(edge);
    if (link < 0) return;
    this.lines.setWait(link, waitOffset, waitSlope);
    if (react) this.frontier.disturb(link);
    else this.frontier.touch(link);
  }
}
