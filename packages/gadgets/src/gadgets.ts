// The three gadgets of Theorem 4.9. Flow runs down the page, and `at` is a gadget's top left
// corner.
import { InputError, type Network } from "@ideflow/network";
import { freeFlowDistances } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";
import type { Construction, Point } from "./construction.js";
import { withOpenSources } from "./zones.js";

export const CLAUSE_VOLUME = 12;
/** By this time, all flow that clause gadgets feed into a variable and that is diverted is at s₂. */
export const DECISION_TIME = 7;

export interface ClauseGadget {
  readonly source: string;
  /** ℓ₁, ℓ₂ and ℓ₃, which have to be equally far from the sink. */
  readonly literals: readonly [string, string, string];
}

/** Figure 6, 2 wide and 1.5 high: a volume of 12 enters on [0, 1) and has three ways to go. */
export function addClause(construction: Construction, name: string, at: Point): ClauseGadget {
  const source = construction.addNode(name, { x: at.x + 1, y: at.y });
  construction.addInflow({ node: source, start: 0, end: 1, rate: CLAUSE_VOLUME });
  const literal = (i: number): string => {
    const node = construction.addNode(`${name}.${i + 1}`, { x: at.x + i, y: at.y - 1.5 });
    construction.connect(source, node, CLAUSE_VOLUME, 1);
    return node;
  };
  return { source, literals: [literal(0), literal(1), literal(2)] };
}

export interface VariableGadget {
  /** The entries x and ¬x. */
  readonly positive: string;
  readonly negative: string;
}

export interface VariableExits {
  readonly sink: string;
  /** s₂, to which flow is diverted if a volume of 4 passes each entry in the same unit of time. */
  readonly diversion: string;
  /** The free-flow distance from `diversion` to the sink. It has to be more than 2. */
  readonly diversionDistance: RationalLike;
}

export function variableEntries(name: string): VariableGadget {
  return { positive: `x${name}`, negative: `¬x${name}` };
}

/**
 * Figure 7, 1.5 wide and 4 high. Its nodes are x, ¬x, y, n, z and z′, each with `name` appended.
 */
export function addVariable(
  construction: Construction,
  name: string,
  at: Point,
  exits: VariableExits,
): VariableGadget {
  const { sink, diversion, diversionDistance } = exits;
  const node = (id: string, right: number, down: number): string =>
    construction.addNode(id, { x: at.x + right, y: at.y - down });
  const { positive, negative } = variableEntries(name);
  const [x, notX] = [node(positive, 0, 0), node(negative, 1.5, 0)];
  const [y, n] = [node(`y${name}`, 0, 1.6), node(`n${name}`, 1.5, 1.2)];
  const [z, exit] = [node(`z${name}`, 0.75, 2.8), node(`z${name}′`, 0.75, 4)];
  construction.connect(x, y, 1, 1);
  construction.connect(x, y, "infinite", 3, `${x}-${y}-bypass`);
  construction.connect(y, z, "infinite", 1);
  construction.connect(notX, n, "infinite", 1);
  construction.connect(n, z, "infinite", 1);
  construction.connect(z, exit, 1, 1);
  // From y, the way over the diversion is exactly 1 longer than the way over z.
  construction.connect(exit, sink, "infinite", Rational.from(diversionDistance).sub(2));
  construction.connect(y, diversion, "infinite", 1);
  return { positive, negative };
}

export interface IndicatorOptions {
  readonly sink: string;
  /** Put in front of the gadget's own ids; those of the wrapped network also get `N.`. */
  readonly prefix?: string | undefined;
  /**
   * When s₁ starts to send; s₂ starts 1 earlier. Diverted flow has to have reached s₂ by then. The
   * default, 7, suits variable gadgets that are fed by clause gadgets.
   */
  readonly start?: RationalLike | undefined;
}

export interface IndicatorGadget extends VariableExits {
  /** The id of s₁s₂, which stays unused once a volume of more than 1 has been diverted. */
  readonly indicatorEdge: string;
}

/**
 * Figure 9, 5 wide and 6 high. It sends the inflow of a network either into a copy of that
 * network, or past it, depending on whether flow was diverted to s₂.
 *
 * @throws InputError unless the network has one sink, and one source with constant inflow on one
 * bounded interval.
 */
export function addIndicator(
  construction: Construction,
  wrapped: Network,
  at: Point,
  options: IndicatorOptions,
): IndicatorGadget {
  const { sink, prefix = "", start = DECISION_TIME } = options;
  const network = withOpenSources(wrapped);
  const { source, rate, duration } = singleInflow(network);
  const node = (id: string, right: number, down: number): string =>
    construction.addNode(prefix + id, { x: at.x + right, y: at.y - down });
  const [s1, s2, v] = [node("s1", 1.5, 0), node("s2", 0, 4.3), node("v", 0, 6)];
  const inner = (id: string): string => `${prefix}N.${id}`;
  embed(construction, network, inner, { x: at.x + 2, y: at.y - 2 }, { x: 3, y: 4 });

  // Pad the two ways so that the one through the network is exactly 1 longer.
  const through = freeFlowDistances(network).get(source) as Rational;
  const lastLeg = through.sub(1).max(2);
  const indicatorEdge = construction.connect(s1, s2, "infinite", duration);
  construction.connect(s2, v, 1, 1);
  construction.connect(v, sink, "infinite", lastLeg);
  construction.connect(s1, inner(source), "infinite", duration);
  construction.connect(inner(network.sink), sink, "infinite", lastLeg.add(2).sub(through));

  const end = duration.add(start);
  construction.addInflow({ node: s2, start: Rational.from(start).sub(1), end, rate: 1 });
  construction.addInflow({ node: s1, start, end, rate });
  return { sink, diversion: s2, diversionDistance: lastLeg.add(1), indicatorEdge };
}

function singleInflow(network: Network): { source: string; rate: Rational; duration: Rational } {
  const { length } = network.sinks;
  if (length > 1)
    throw new InputError(`the indicator needs a network with one sink, not ${length}`);
  if (network.hasCapacityChanges)
    throw new InputError("the indicator needs a network without capacity changes");
  const [first, second] = network.sources;
  const [on, off, more] = first?.[1].steps ?? [];
  if (first && !second && on && off?.value.sign === 0 && !more) {
    return { source: first[0], rate: on.value, duration: off.time.sub(on.time) };
  }
  throw new InputError(
    "the indicator needs a network with one source and constant inflow for a bounded time; " +
      "singleSource() makes one",
  );
}

/**
 * Copies a network into a box, turned so that left to right becomes downwards. Its zones stay
 * zones, apart from its sinks, from which flow has to go on.
 */
export function embed(
  construction: Construction,
  network: Network,
  rename: (id: string) => string,
  at: Point,
  size: Point,
): void {
  const along = spread(network.nodes.map(({ x }, i) => x ?? i));
  const across = spread(network.nodes.map(({ y }, i) => y ?? i % 3));
  network.nodes.forEach(({ id, through }, i) => {
    const place = {
      x: at.x + size.x * (across[i] as number),
      y: at.y - size.y * (along[i] as number),
    };
    if (through === false && !network.sinks.includes(id)) construction.addZone(rename(id), place);
    else construction.addNode(rename(id), place);
  });
  for (const { id, from, to, capacity, transitTime } of network.edges) {
    construction.connect(rename(from), rename(to), capacity, transitTime, rename(id));
  }
}

/** The values, scaled to run from 0 to 1. */
function spread(values: readonly number[]): number[] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  return values.map((value) => (high > low ? (value - low) / (high - low) : 0.5));
}
