import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { Affine } from "./affine.js";
import type { Choice } from "./choice.js";
import type { Commodity } from "./commodity.js";
import { type Condition, solveComplementarity, type Work } from "./complementarity.js";
import type { Lookahead } from "./lookahead.js";
import type { SharedQueue } from "./shared-queue.js";

/**
 * The rates for several choices that bear on each other, with all other rates held as they are:
 * a thin flow, found as the solution of a linear complementarity problem.
 *
 * @param prefersLast Whether the search sets out from the last of equally good links, or the first.
 * @param lookaheads One for each sink. The choices of a single node need none: no active path leads
 * back to where it began, so their rates move no label ahead of them.
 * @returns For each choice, a rate for each of its links.
 */
export function* splitJointly(
  choices: readonly Choice[],
  prefersLast: boolean,
  lookaheads?: readonly Lookahead[],
): Work<Rational[][]> {
  const problem = new Problem(choices, prefersLast, lookaheads);
  const values = yield* solveComplementarity(problem.conditions);
  // With a high toll the solution is unique, and with any toll the solutions are bounded.
  if (!values) throw new RangeError("the pivots for a thin flow ended on a ray, which cannot be");
  return problem.forks.map(({ rates }) => rates.map((rate) => rate.at(values)));
}

/**
 * How a node shares an amount among its active links. The prior link takes what the others
 * leave. The covering vector is a toll on those others, so the search starts with all on the prior.
 */
interface Fork {
  readonly prior: number;
  /** The variable of each link: its rate x, or for the prior, μ, by how much it grows too fast. */
  readonly variables: readonly number[];
  readonly rates: readonly Affine[];
}

class Problem {
  readonly conditions: Condition[] = [];
  /** One for each choice. */
  readonly forks: readonly Fork[];

  private variableCount = 0;
  /** γ of the edges whose load is open. */
  private readonly waitSlopes = new Map<Edge, Affine>();

  constructor(
    choices: readonly Choice[],
    private readonly prefersLast: boolean,
    lookaheads: readonly Lookahead[] | undefined,
  ) {
    this.forks = choices.map(({ commodity, node, links }) =>
      this.fork(commodity, links, commodity.grossInflow[node]!),
    );
    const loads = new Map<SharedQueue, Affine>();
    const forksOf = new Map<Commodity, Map<number, Fork>>();
    choices.forEach(({ commodity, node, queues }, i) => {
      const fork = this.forks[i]!;
      forksOf.set(commodity, (forksOf.get(commodity) ?? new Map()).set(node, fork));
      queues.forEach((queue, j) => {
        const change = fork.rates[j]!.plus(new Affine(queue.mix[commodity.number]!.neg()));
        loads.set(queue, (loads.get(queue) ?? new Affine(queue.inflow)).plus(change));
      });
    });
    for (const [queue, load] of loads) this.waitSlopes.set(queue.edge, this.waitSlope(queue, load));
    for (const [commodity, forks] of forksOf)
      this.addLabels(commodity, forks, lookaheads?.[commodity.number]);
  }

  private fork({ lines }: Commodity, links: readonly number[], amount: Rational): Fork {
    const { prefersLast, variableCount: first } = this;
    const prior = links.indexOf(lines.flattest(prefersLast ? links.toReversed() : links));
    const variables = links.map((_, i) => first + (prefersLast ? i : links.length - 1 - i));
    this.variableCount += links.length;
    const rates = variables.map(Affine.variable);
    rates[prior] = rates.toSpliced(prior, 1).reduce((rest, x) => rest.minus(x), new Affine(amount));
    this.conditions[variables[prior]!] = { slack: rates[prior], isCovered: false };
    return { prior, variables, rates };
  }

  /** γ = (load − ν)/ν. Without a queue it is the positive part of that, which takes a variable. */
  private waitSlope({ capacity, hasQueue }: SharedQueue, load: Affine): Affine {
    const excess = load.plus(new Affine(capacity.neg())).times(Rational.ONE.div(capacity));
    if (hasQueue) return excess;
    const variable = this.variableCount++;
    const z = Affine.variable(variable);
    // Of the two forms of this, take the one that holds at the start with z = 0.
    const isOverloaded = excess.constant.sign > 0;
    const slack = isOverloaded ? z.plus(excess) : z.minus(excess);
    this.conditions[variable] = { slack, isCovered: false };
    return isOverloaded ? slack : z;
  }

  /** Puts one sink's label slopes in terms of the variables, from the sink up to its forks. */
  private addLabels(commodity: Commodity, forks: Map<number, Fork>, lookahead?: Lookahead): void {
    const { graph, lines, frontier } = commodity;
    const { head } = graph.topology;
    const slopes = new Map<number, Affine>();
    const slopeOver = (link: number): Affine => {
      const wait = this.waitSlopes.get(graph.edges[link]!) ?? new Affine(lines.waitSlope[link]!);
      return wait.plus(slopes.get(head[link]!) ?? new Affine(lines.labelSlope[head[link]!]!));
    };
    const isOpen = (link: number): boolean =>
      this.waitSlopes.has(graph.edges[link]!) || slopes.has(head[link]!);

    const origins = new Set(forks.keys());
    const exits =
      lookahead?.from(origins) ??
      Array.from(origins, (node) => [node, frontier.activeLinks(node)] as const);
    for (const [node, links] of exits) {
      if (!links.some(isOpen)) continue;
      if (links.length === 1) slopes.set(node, slopeOver(links[0]!));
      else {
        // Where no rates are sought, a unit that loads no edge makes the label take the minimum.
        const fork = forks.get(node) ?? this.fork(commodity, links, Rational.ONE);
        slopes.set(node, this.leastSlope(fork, links.map(slopeOver)));
      }
    }
  }

  /** The slope of a fork's label. No link may undercut it, and one that takes flow has to meet it. */
  private leastSlope({ prior, variables }: Fork, slopes: readonly Affine[]): Affine {
    const least = slopes[prior]!.minus(Affine.variable(variables[prior]!));
    variables.forEach((variable, i) => {
      if (i === prior) return;
      this.conditions[variable] = { slack: slopes[i]!.minus(least), isCovered: true };
    });
    return least;
  }
}
