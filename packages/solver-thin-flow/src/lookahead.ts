import type { Commodity } from "./commodity.js";

/**
 * The active links over which one sink's labels are followed when several nodes split their flow
 * together. Following all would make the problem as large as the network where ties are common. So
 * a node without a choice to make is first taken to stay on its flattest link, and is opened, with
 * all its links, once that has proved wrong.
 */
export class Lookahead {
  private readonly opened = new Set<number>();
  /** The link that each node was taken to stay on last time. */
  private readonly assumed = new Map<number, number>();

  constructor(private readonly commodity: Commodity) {}

  /** The links to follow from some nodes on, by node. Each node comes after its links' heads. */
  from(origins: ReadonlySet<number>): Map<number, readonly number[]> {
    const { opened, assumed, commodity } = this;
    const { graph, lines, frontier } = commodity;
    for (const [node, link] of assumed) if (lines.slackTrend(link) > 0) opened.add(node);
    assumed.clear();

    const seen = new Map<number, readonly number[]>();
    const done = new Map<number, readonly number[]>();
    const stack = [...origins];
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      let links = seen.get(node);
      if (links) {
        done.set(stack.pop()!, links);
        continue;
      }
      links = frontier.activeLinks(node);
      if (links.length > 1 && !origins.has(node) && !opened.has(node)) {
        links = [lines.flattest(links)];
        assumed.set(node, links[0]!);
      }
      seen.set(node, links);
      for (const link of links) stack.push(graph.topology.head[link]!);
    }
    return done;
  }
}
