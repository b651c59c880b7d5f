import type { StepGrid } from "@ideflow/network/internal";
import type { InstantaneousChoice } from "../instantaneous/route-choice.js";
import { type Deadlines, unexpectedCeilings } from "./deadlines.js";
import type { Layout } from "./layout.js";
import type { Shares } from "./shares.js";

/**
 * The route choice that splits each supply by shares that were fixed beforehand, for any length of
 * step. It restarts the loading, and each call of the function returned takes a step of it.
 */
export type ShareChoice = (
  grid: StepGrid,
  shares: readonly Shares[],
  deadlines: Deadlines,
) => () => undefined;

export function createShareChoice(layout: Layout, instantaneous: InstantaneousChoice): ShareChoice {
  const { loading, overflow } = instantaneous;
  const { nodeCount, edgeCount, tail, head, sinks } = layout;
  const { nextSupplied, hasSupply, take, enter: enterEdge, isShort } = loading;
  /** At sink · nodeCount + node: its one edge, or else ~(the place of its split in the shares). */
  const choices = new Int32Array(sinks.length * nodeCount);
  const nextChange = new Int32Array(sinks.length);
  const order = new Int32Array(nodeCount);
  const isOrdered = new Uint8Array(nodeCount);
  const stack = new Int32Array(edgeCount + nodeCount + 1);

  function catchUp(sink: number, { times, starts, edges, parts }: Shares, time: number): void {
    const offset = sink * nodeCount;
    let change = nextChange[sink]!;
    const first = starts[change]!;
    while (change < times.length && times[change]! <= time) change++;
    nextChange[sink] = change;
    for (let i = first, end = starts[change]!; i < end; i++) {
      choices[offset + tail[edges[i]!]!] = parts[i] === 1 ? edges[i]! : ~i;
      while (parts[i]! < 1) i++;
    }
  }

  /**
   * Lists the nodes that may get a supply in this step, each before those that feed it over short
   * edges, by a depth-first search. Returns their number.
   */
  function sort(offset: number, target: number, { edges, parts }: Shares): number {
    let count = 0;
    for (let root = nextSupplied(0); root < nodeCount; root = nextSupplied(root + 1)) {
      stack[0] = root;
      for (let top = 1; top > 0; ) {
        const node = stack[--top]!;
        if (node < 0) order[count++] = ~node;
        if (node < 0 || isOrdered[node] === 1 || node === target) continue;
        isOrdered[node] = 1;
        stack[top++] = ~node;
        const choice = choices[offset + node]!;
        if (choice >= 0 && isShort(choice)) stack[top++] = head[choice]!;
        for (let i = ~choice, goesOn = choice < 0; goesOn; goesOn = parts[i++]! < 1) {
          if (isShort(edges[i]!)) stack[top++] = head[edges[i]!]!;
        }
      }
    }
    return count;
  }

  function route(sink: number, shares: Shares): void {
    const offset = sink * nodeCount;
    const { edges, parts } = shares;
    for (let place = sort(offset, sinks[sink]!, shares) - 1; place >= 0; place--) {
      const node = order[place]!;
      isOrdered[node] = 0;
      if (!hasSupply(node)) continue;
      let left = take(node);
      const choice = choices[offset + node]!;
      if (choice >= 0) enter(choice, left);
      for (let i = ~choice; choice < 0 && left > 0; i++) {
        const rate = left * parts[i]!;
        enter(edges[i]!, rate);
        left -= rate;
      }
    }
  }

  function enter(edge: number, rate: number): void {
    const taken = overflow.isNeeded ? overflow.admit(edge, rate) : rate;
    if (taken > 0) enterEdge(edge, taken);
  }

  return (grid, shares, deadlines) => {
    instantaneous.begin(grid);
    choices.set(layout.freeFlowEdges);
    nextChange.fill(0);
    return () => {
      const step = loading.beginStep();
      const middle = (step + 0.5) * grid.length;
      const ceilings = unexpectedCeilings(
        deadlines,
        loading.queues,
        step * grid.length,
        grid.length,
      );
      overflow.beginStep(ceilings);
      for (let sink = 0; sink < sinks.length; sink++) {
        loading.turnTo(sink);
        loading.unload();
        catchUp(sink, shares[sink]!, middle);
        route(sink, shares[sink]!);
        if (!overflow.isEmpty) instantaneous.reroute(sink);
      }
      loading.endStep();
    };
  };
}
