import type { Network, Period } from "@ideflow/network";
import { numbered } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { NodeBalances } from "./balances.js";
import { type GridTime, NEVER, onGrid } from "./queue.js";

/** A period of a profile, with the volume that it brings in a whole step. */
export interface GridPeriod {
  readonly start: GridTime;
  readonly end: GridTime;
  readonly volume: number;
}

/** The demand at one node that shares a profile, as the cells in a row of a trip table do. */
export interface Row {
  readonly node: number;
  readonly profile: readonly GridPeriod[];
  /** Pairs of a sink's position and a factor of the profile. */
  readonly content: Float64Array;
  readonly total: number;
}

interface Source {
  readonly period: GridPeriod;
  readonly row: Row;
}

export const between = (from: GridTime, to: GridTime): number =>
  to.step - from.step + (to.share - from.share);

/** The network's demand, handed out span by span. */
export class Demand {
  /** All that has been handed out. */
  volume = 0;
  /** For each sink, the least that one of its inflows brings, or brings in a step if it lasts. */
  readonly smallest: Float64Array;
  readonly rows: readonly Row[];

  /** By node. Those to come are listed latest first. */
  private readonly sources = new Map<number, { upcoming: Source[]; running: Source[] }>();

  constructor(network: Network, length: Rational) {
    this.rows = rowsOf(network, length);
    this.smallest = new Float64Array(network.sinks.length);
    for (const row of this.rows) {
      const lists = this.sources.get(row.node) ?? { upcoming: [], running: [] };
      this.sources.set(row.node, lists);
      let least = Infinity;
      for (const period of row.profile) {
        const { start, end, volume } = period;
        lists.upcoming.push({ period, row });
        least = Math.min(least, volume * (end === NEVER ? 1 : between(start, end)));
      }
      for (let i = 0; i < row.content.length; i += 2) {
        const [sink, factor] = [row.content[i]!, row.content[i + 1]!];
        this.smallest[sink] = Math.min(this.smallest[sink] || Infinity, factor * least);
      }
    }
    for (const { upcoming } of this.sources.values())
      upcoming.sort((a, b) => b.period.start.step - a.period.start.step);
  }

  /** Books what enters at a node in some steps. Precondition: they follow those of the last call. */
  book(node: number, from: number, to: number, balances: NodeBalances): void {
    const lists = this.sources.get(node);
    if (!lists) return;
    const { upcoming, running } = lists;
    while (upcoming.length > 0 && upcoming.at(-1)!.period.start.step < to)
      running.push(upcoming.pop()!);
    let anyEnds = false;
    for (const { period, row } of running) {
      const { start, end, volume } = period;
      const whole = Math.min(end.step, to) - Math.max(start.step, from);
      const steps =
        whole + ((end.step < to ? end.share : 0) - (start.step >= from ? start.share : 0));
      balances.begin(row.content, steps * volume);
      this.volume += steps * volume * row.total;
      anyEnds ||= end.step < to;
    }
    if (anyEnds) lists.running = running.filter(({ period }) => period.end.step >= to);
  }
}

function rowsOf(network: Network, length: Rational): Row[] {
  const positions = new Map(network.sinks.map((sink, i) => [sink, i]));
  const byProfile = new Map<readonly Period[], Map<string, number[]>>();
  for (const { node, sink, factor, profile } of network.demand) {
    if (factor.sign === 0) continue;
    const byNode = byProfile.get(profile) ?? new Map<string, number[]>();
    const content = byNode.get(node) ?? [];
    content.push(positions.get(sink)!, factor.estimate);
    byProfile.set(profile, byNode.set(node, content));
  }
  return [...byProfile].flatMap(([periods, byNode]) => {
    const profile = periods
      .filter(({ rate }) => rate.sign > 0)
      .map(({ start, end, rate }) => ({
        start: onGrid(start, length),
        end: end ? onGrid(end, length) : NEVER,
        volume: rate.estimate * length.estimate,
      }));
    return Array.from(profile.length > 0 ? byNode : [], ([node, content]) => ({
      node: numbered(network).indexOf(node),
      profile,
      content: Float64Array.from(content),
      total: content.reduce((sum, value, i) => sum + (i % 2) * value, 0),
    }));
  });
}
