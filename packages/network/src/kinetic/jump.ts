// Labels are continuous, except where a waiting time reaches a closure.
import { dijkstra } from "../graph/shortest-paths.js";
import type { Frontier } from "./frontier.js";
import type { Lines } from "./lines.js";

export interface Jump<N> {
  /** The nodes whose labels have jumped, each with its label from before. */
  readonly raised: ReadonlyMap<number, N>;
  /** The links that have stopped being active. */
  readonly dropped: readonly number[];
}

/**
 * Raises the labels after a link's wait has jumped, as Ramalingam and Reps do: a label jumps if all
 * its node's active links lead over that link, and only those labels are searched for anew. All
 * nodes whose active links change are left in the frontier, to find their slopes.
 *
 * Preconditions: every link without slack is active, and the frontier was empty when the wait of
 * this link, and of any before it, was changed, each after {@link Lines.detach}.
 */
export function jumpLabels<N>(
  frontier: Frontier<N>,
  lines: Lines<N>,
  jumped: number,
  now: N,
): Jump<N> {
  const { math, graph } = lines;
  const { nodeCount, incoming, outgoing, tail, head } = graph.topology;
  const raised = new Map<number, N>();
  const isRaised = new Uint8Array(nodeCount);
  const lost = frontier.isActive(jumped) ? [jumped] : [];
  frontier.touch(jumped);
  for (const link of lost) {
    const node = tail[link]!;
    lines.detach(link);
    frontier.setActive(link, false);
    if (frontier.hasActiveLink(node)) continue;
    raised.set(node, lines.labelAt(node, now));
    isRaised[node] = 1;
    for (const before of incoming.map(node, Number)) {
      frontier.touch(before);
      if (frontier.isActive(before)) lost.push(before);
    }
  }

  const over = (link: number, rest: N): N =>
    math.add(math.add(math.from(graph.edges[link]!.transitTime), lines.wait(link, now)), rest);
  const exits = [...raised.keys()].flatMap((node) => outgoing.map(node, Number));
  const outside = new Map(
    exits
      .filter((link) => !isRaised[head[link]!])
      .map((link) => [link, over(link, lines.labelAt(head[link]!, now))]),
  );
  const starts = Array.from(outside, ([link, label]) => [tail[link]!, label] as const);
  const { order, distance } = dijkstra(math, graph.topology, starts, over, isRaised);
  for (const node of order) {
    const active = outgoing.map(node, Number).filter((link) => {
      const label = outside.get(link) ?? over(link, distance[head[link]!]!);
      return math.compare(label, distance[node]!) <= 0;
    });
    for (const link of active) frontier.setActive(link, true);
    lines.follow(lines.flattest(active), true);
  }
  for (const link of [...exits, ...lost]) frontier.touch(link);
  for (const link of lost) frontier.enqueue(tail[link]!);
  return { raised, dropped: lost.filter((link) => !frontier.isActive(link)) };
}
