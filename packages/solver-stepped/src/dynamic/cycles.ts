import type { Layout } from "./layout.js";

const [NEW, ON_PATH, DONE] = [0, 1, 2];

/**
 * Takes the cycles out of one sink's flow in one step. An equilibrium needs none, since a cycle never
 * brings anyone sooner to the sink. But one of short edges costs so little time that the projection
 * would hardly notice it, while the flow that goes round it many times fills the edges.
 */
export interface Cycles {
  /** By edge. The caller fills it, and sets it back to 0 afterwards. */
  readonly volumes: Float64Array;
  /** Cancels all cycles that can be reached from some nodes, by a depth-first search. */
  cancel(roots: Int32Array, count: number): void;
}

export function createCycles({ nodeCount, edgeCount, tail, head, outgoing }: Layout): Cycles {
  const { start: firstOut, edges } = outgoing;
  const volumes = new Float64Array(edgeCount);
  const states = new Uint8Array(nodeCount);
  /** By node: its first edge that may still lead to a cycle. */
  const next = new Int32Array(nodeCount);
  const path = new Int32Array(nodeCount);

  function cancel(roots: Int32Array, count: number): void {
    states.fill(NEW);
    next.set(firstOut.subarray(0, nodeCount));
    for (let i = 0; i < count; i++) search(roots[i]!);
  }

  function search(root: number): void {
    for (let node = root, length = 0; states[root] !== DONE; ) {
      states[node] = ON_PATH;
      if (next[node] === firstOut[node + 1]) {
        states[node] = DONE;
        if (length > 0) node = tail[path[--length]!]!;
        continue;
      }
      const edge = edges[next[node]!]!;
      if (volumes[edge] === 0 || states[head[edge]!] === DONE) next[node]!++;
      else {
        path[length++] = edge;
        node = head[edge]!;
        if (states[node] === ON_PATH) length = cancelFrom(node, length);
      }
    }
  }

  /** The path has come back to a node. Returns the length of the path up to there. */
  function cancelFrom(node: number, length: number): number {
    let first = length - 1;
    let least = volumes[path[first]!]!;
    while (tail[path[first]!] !== node) least = Math.min(least, volumes[path[--first]!]!);
    for (let i = first; i < length; i++) {
      volumes[path[i]!]! -= least;
      states[tail[path[i]!]!] = NEW;
    }
    return first;
  }

  return { volumes, cancel };
}
