import type { StepGrid } from "@ideflow/network/internal";
import type { Graph } from "../graph.js";
import type { Period } from "./periods.js";
import type { Supplies } from "./supplies.js";
import { tiltOf } from "./tilt.js";

interface Placed {
  readonly period: Period;
  /** The first and last steps that the period touches, and the share of each that it covers. */
  readonly first: number;
  readonly last: number;
  readonly firstShare: number;
  readonly lastShare: number;
  /** The share of the first step that has passed when the period begins. */
  readonly lead: number;
}

/** The demand step by step. Where it changes within a step, its mean and its tilt are taken. */
export class Demand {
  /** By sink: the sum of its rates over all steps so far. */
  readonly entered: Float64Array;
  /** By sink: the least that one of its inflows adds to that. */
  readonly smallest: Float64Array;

  /** The next to begin comes last. */
  private readonly coming: Placed[];
  private present: Placed[] = [];

  constructor(
    private readonly graph: Graph,
    periods: readonly Period[],
    grid: StepGrid,
    private readonly supplies: Supplies,
  ) {
    const smallest = new Float64Array(graph.sinks.length).fill(Infinity);
    for (const { start, end, factor, table } of periods) {
      const { sinks, rates } = table;
      const steps = end?.sub(start).div(grid.step).toNumber() ?? 1;
      for (let i = 0; i < rates.length; i++) {
        smallest[sinks[i]!] = Math.min(smallest[sinks[i]!]!, factor * rates[i]! * steps);
      }
    }
    this.smallest = smallest;
    this.entered = new Float64Array(graph.sinks.length);
    this.coming = periods.map((period) => place(period, grid)).reverse();
  }

  get total(): number {
    return this.entered.reduce((sum, rate) => sum + rate, 0);
  }

  /** The first step after this one that has any demand. Precondition: this one was released. */
  nextAfter(step: number): number {
    return this.present.length > 0 ? step + 1 : (this.coming.at(-1)?.first ?? Infinity);
  }

  /** Adds a step's demand to the supplies, and says whether there is any. */
  release(step: number): boolean {
    const { coming, present } = this;
    while (coming.length > 0 && coming.at(-1)!.first <= step) present.push(coming.pop()!);
    for (const { period, first, last, firstShare, lastShare, lead } of present) {
      if (step === first) this.add(period, lead, firstShare);
      else this.add(period, 0, step === last ? lastShare : 1);
    }
    this.present = present.filter(({ last }) => last > step);
    return present.length > 0;
  }

  /** Adds a period that covers some share of the step, after a lead. */
  private add({ factor, table }: Period, lead: number, share: number): void {
    const { sinks, nodes, rates } = table;
    const { supplies, entered } = this;
    const { nodeCount } = this.graph;
    const tilt = tiltOf(lead, lead + share);
    for (let i = 0; i < rates.length; i++) {
      const rate = share * factor * rates[i]!;
      supplies.add(sinks[i]! * nodeCount + nodes[i]!, rate, tilt * rate);
      entered[sinks[i]!]! += rate;
    }
  }
}

function place(period: Period, { step }: StepGrid): Placed {
  const [from, to] = [period.start.div(step), period.end?.div(step)];
  const [first, last] = [from.floor(), to?.ceil().sub(1)];
  const firstEnd = first.add(1);
  return {
    period,
    first: first.toNumber(),
    last: last?.toNumber() ?? Infinity,
    firstShare: (to?.min(firstEnd) ?? firstEnd).sub(from).toNumber(),
    lead: from.sub(first).toNumber(),
    lastShare: to?.sub(last!).toNumber() ?? 1,
  };
}
