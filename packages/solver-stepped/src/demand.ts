import type { Inflow } from "@ideflow/network";
import { inflowsBySink, numbered, type StepGrid } from "@ideflow/network/internal";
import type { Roads } from "./roads.js";

/** Inflows that start and end together, as all those of a trip table do. */
export interface Wave extends Pick<Inflow, "start" | "end"> {
  /** By increasing sink. */
  readonly sinks: number[];
  readonly nodes: number[];
  readonly rates: number[];
}

/** The network's demand, by increasing start. */
export function wavesOf({ network }: Roads): Wave[] {
  const graph = numbered(network);
  const waves = new Map<string, Wave>();
  let wave: Wave | undefined;
  inflowsBySink(network).forEach((inflows, sink) => {
    for (const { node, start, end, rate } of inflows) {
      if (!wave?.start.equals(start) || !(wave.end === end || (end && wave.end?.equals(end)))) {
        const key = `${start} ${end}`;
        wave = waves.get(key) ?? { start, end, sinks: [], nodes: [], rates: [] };
        waves.set(key, wave);
      }
      wave.sinks.push(sink);
      wave.nodes.push(graph.indexOf(node));
      wave.rates.push(rate.toNumber());
    }
  });
  return [...waves.values()].sort((a, b) => a.start.compare(b.start));
}

interface Placed {
  readonly wave: Wave;
  /** The first and last steps that the wave touches, and the share of each that it covers. */
  readonly first: number;
  readonly last: number;
  readonly firstShare: number;
  readonly lastShare: number;
}

/** The demand step by step. Where it changes within a step, its mean is taken. */
export class Demand {
  /** By sink: the sum of its rates over all steps so far. */
  readonly entered: Float64Array;
  /** By sink: the least that one of its inflows adds to that. */
  readonly smallest: Float64Array;

  /** The next to begin comes last. */
  private readonly coming: Placed[];
  private present: Placed[] = [];

  constructor(
    private readonly roads: Roads,
    waves: readonly Wave[],
    grid: StepGrid,
    private readonly balance: Float64Array,
  ) {
    const smallest = new Float64Array(roads.sinks.length).fill(Infinity);
    for (const { start, end, sinks, rates } of waves) {
      const steps = end?.sub(start).div(grid.step).toNumber() ?? 1;
      for (let i = 0; i < rates.length; i++) {
        smallest[sinks[i]!] = Math.min(smallest[sinks[i]!]!, rates[i]! * steps);
      }
    }
    this.smallest = smallest;
    this.entered = new Float64Array(roads.sinks.length);
    this.coming = waves.map((wave) => place(wave, grid)).reverse();
  }

  get total(): number {
    return this.entered.reduce((sum, rate) => sum + rate, 0);
  }

  /** The first step after this one that has any demand. Precondition: this one was released. */
  nextAfter(step: number): number {
    return this.present.length > 0 ? step + 1 : (this.coming.at(-1)?.first ?? Infinity);
  }

  /** Adds a step's demand to the balance, and says whether there is any. */
  release(step: number): boolean {
    const { coming, present } = this;
    while (coming.length > 0 && coming.at(-1)!.first <= step) present.push(coming.pop()!);
    for (const { wave, first, last, firstShare, lastShare } of present) {
      this.add(wave, step === first ? firstShare : step === last ? lastShare : 1);
    }
    this.present = present.filter(({ last }) => last > step);
    return present.length > 0;
  }

  private add({ sinks, nodes, rates }: Wave, share: number): void {
    const { balance, entered } = this;
    const { nodeCount } = this.roads;
    for (let i = 0; i < rates.length; i++) {
      balance[sinks[i]! * nodeCount + nodes[i]!]! += share * rates[i]!;
      entered[sinks[i]!]! += share * rates[i]!;
    }
  }
}

function place(wave: Wave, { step }: StepGrid): Placed {
  const [from, to] = [wave.start.div(step), wave.end?.div(step)];
  const [first, last] = [from.floor(), to?.ceil().sub(1)];
  const firstEnd = first.add(1);
  return {
    wave,
    first: first.toNumber(),
    last: last?.toNumber() ?? Infinity,
    firstShare: (to?.min(firstEnd) ?? firstEnd).sub(from).toNumber(),
    lastShare: to?.sub(last!).toNumber() ?? 1,
  };
}
