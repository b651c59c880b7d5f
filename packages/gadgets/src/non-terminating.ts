// The network of Graf, Harks and Sering (2020) in which flow for two sinks circles for ever.
import type { Network } from "@ideflow/network";
import { Construction, type Point } from "./construction.js";

const PERIOD = 5;

/**
 * A gadget is two cycles, of lengths 5 and 4, that share the edge v₁v₂. Its nodes are v₁ to v₇, and
 * this is where each is drawn.
 */
const PLACES = [
  [0, 0],
  [2, 0],
  [2.4, 0.8],
  [1, 1.3],
  [-0.4, 0.8],
  [2, -0.9],
  [0, -0.9],
] as const;
const CYCLES = [
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 5],
  [5, 1],
  [2, 6],
  [6, 7],
  [7, 1],
] as const;
const GADGET_SIZE = 4;

/**
 * A gadget has three exits, and each leads to its sink along a chain of the other half's gadgets.
 * These say by how much each gadget of that chain lags. Their queues rise and fall so that the
 * shortest way out always begins further round the cycle.
 */
const CHAINS = [
  { exit: 2, lags: [0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2] },
  { exit: 5, lags: [3, 3, 3, 4, 4, 4] },
  { exit: 7, lags: [3, 3, 3, 4, 4, 4, 5, 5, 6] },
] as const;
const LONGEST_CHAIN = 12;
/** From one gadget's v₂ to the next one's v₁. */
const LINK_TIME = 3;

interface Half {
  readonly name: string;
  /** The sink of the flow in this half. It lies at the end of the other half's chains. */
  readonly sink: string;
  /** The direction in which its chains are drawn. */
  readonly side: number;
}

/**
 * A network with two sinks in which no flow ever arrives, although only 540 units enter. Each half
 * has 135 gadgets, whose flow keeps going round because of the queues in the other half. From time
 * 5 on, the state repeats with period 5.
 *
 * Node `A5+3.2.v7` is v₇ of the second gadget in half A's chain for the exits v₅ that lag by 3.
 *
 * @example
 * solve(nonTerminating(), { solver: thinFlowSolver }).status; // "periodic"
 */
export function nonTerminating(): Network {
  const construction = new Construction();
  const a = { name: "A", sink: "t1", side: -1 };
  const b = { name: "B", sink: "t2", side: 1 };
  addHalf(construction, a, b);
  addHalf(construction, b, a);
  return construction.build(a.sink);
}

const entrance = ({ name }: Half, exit: number, lag: number): string => `${name}${exit}+${lag}`;

function addHalf(construction: Construction, half: Half, other: Half): void {
  const place = (column: number, row: number): Point => ({
    x: half.side * GADGET_SIZE * (column + 1),
    y: -GADGET_SIZE * row,
  });
  construction.addNode(other.sink, place(LONGEST_CHAIN + 3, (CHAINS.length * PERIOD - 1) / 2));
  for (const [kind, { exit, lags }] of CHAINS.entries()) {
    for (let shift = 0; shift < PERIOD; shift++) {
      const row = kind * PERIOD + shift;
      const chain = construction.addNode(entrance(half, exit, shift), place(0, row));
      let last = chain;
      for (const [i, ownLag] of lags.entries()) {
        const lag = (shift + ownLag) % PERIOD;
        const node = addGadget(construction, `${chain}.${i + 1}`, place(i + 1, row), half.side);
        construction.addInflow({
          node: node(1),
          sink: half.sink,
          start: lag,
          end: lag + 1,
          rate: 2,
        });
        for (const { exit } of CHAINS)
          construction.connect(node(exit), entrance(other, exit, lag), 1, 1);
        construction.connect(last, node(1), 1, i === 0 ? 1 : LINK_TIME);
        last = node(2);
      }
      // Without queues, all chains are equally long.
      const rest = 1 + (LINK_TIME + 1) * (LONGEST_CHAIN - lags.length);
      construction.connect(last, other.sink, 1, rest);
    }
  }
}

/** Returns the id of each node, by its number. */
function addGadget(
  construction: Construction,
  name: string,
  at: Point,
  side: number,
): (number: number) => string {
  const node = (number: number): string => `${name}.v${number}`;
  for (const [i, [x, y]] of PLACES.entries())
    construction.addNode(node(i + 1), { x: at.x + side * x, y: at.y + y });
  for (const [from, to] of CYCLES) construction.connect(node(from), node(to), 1, 1);
  return node;
}
