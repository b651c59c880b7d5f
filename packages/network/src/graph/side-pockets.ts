import type { Topology } from "../model/topology.js";

/**
 * Unmarks the parts of a graph that hang on the rest by a single node and hold no origin, such as
 * dead-end streets. A path that enters one has to leave by the same node, so it is never shortest.
 *
 * This is Hopcroft and Tarjan's search for cut nodes, from the sink and without regard to
 * direction.
 */
export function dropSidePockets(
  graph: Topology,
  marked: Uint8Array,
  origins: readonly number[],
  sink: number,
): void {
  const { nodeCount, outgoing, incoming, head, tail } = graph;
  /**
   * A node's place in the search, from 1, and the earliest place to which its subtree has an edge.
   */
  const [place, lowest] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  const parent = new Int32Array(nodeCount).fill(-1);
  const [nextOut, nextIn] = [outgoing.start.slice(), incoming.start.slice()];
  const holdsOrigin = new Uint8Array(nodeCount);
  for (const origin of origins) holdsOrigin[origin] = 1;
  const nextNeighbour = (node: number): number => {
    if (nextOut[node]! < outgoing.start[node + 1]!) return head[outgoing.edges[nextOut[node]!++]!]!;
    return nextIn[node]! < incoming.start[node + 1]! ? tail[incoming.edges[nextIn[node]!++]!]! : -1;
  };

  const found = [sink];
  place[sink] = lowest[sink] = 1;
  for (let node = sink; node >= 0; ) {
    const neighbour = nextNeighbour(node);
    if (neighbour < 0) {
      const above = parent[node]!;
      if (above >= 0) {
        if (lowest[node]! >= place[above]! && !holdsOrigin[node]) marked[node] = 0;
        lowest[above] = Math.min(lowest[above]!, lowest[node]!);
        holdsOrigin[above]! |= holdsOrigin[node]!;
      }
      node = above;
    } else if (place[neighbour]) lowest[node] = Math.min(lowest[node]!, place[neighbour]!);
    else if (marked[neighbour]) {
      place[neighbour] = lowest[neighbour] = found.push(neighbour);
      parent[neighbour] = node;
      node = neighbour;
    }
  }
  // So far only the entrance of each pocket is unmarked.
  for (const node of found.slice(1))
    if (parent[node] !== sink && !marked[parent[node]!]) marked[node] = 0;
}
