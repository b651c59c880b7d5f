import type { Inflow, Network } from "@ideflow/network";
import { numbered } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { NodeBalances } from "./balances.js";

/** A time as a whole number of steps and a share of one, so that late times lose no digits. */
interface GridTime {
  readonly step: number;
  readonly share: number;
}

export function onGrid(time: Rational, length: Rational): GridTime {
  const steps = time.div(length);
  return { step: steps.floor().toNumber(), share: steps.sub(steps.floor()).toNumber() };
}

/** The inflows at one node that share their times, as the cells in a row of a trip table do. */
interface Source {
  readonly start: GridTime;
  readonly end: GridTime;
  /** What they bring in a whole step, as pairs of a sink's position and a volume. */
  readonly content: Float64Array;
  readonly total: number;
}

const NEVER: GridTime = { step: Infinity, share: 0 };

/** The network's inflows, handed out span by span. */
export class Demand {
  /** All that has been handed out. */
  volume = 0;
  /** For each sink, the least that one of its inflows brings, or brings in a step if it lasts. */
  readonly smallest: Float64Array;

  /** By node. Those to come are listed latest first. */
  private readonly sources = new Map<number, { upcoming: Source[]; running: Source[] }>();

  constructor(network: Network, length: Rational) {
    const positions = new Map(network.sinks.map((sink, i) => [sink, i]));
    const rows = new Map<string, Inflow[]>();
    for (const inflow of network.inflows.filter(({ rate }) => rate.sign > 0)) {
      const key = `${inflow.start} ${inflow.end} ${inflow.node}`;
      const row = rows.get(key) ?? [];
      if (row.push(inflow) === 1) rows.set(key, row);
    }
    this.smallest = new Float64Array(network.sinks.length);
    for (const row of rows.values()) {
      const { node, start, end } = row[0]!;
      const steps = end ? end.sub(start).div(length).estimate : 1;
      const content: number[] = [];
      let total = 0;
      for (const { sink, rate } of row) {
        const [position, volume] = [
          positions.get(sink ?? network.sink)!,
          rate.estimate * length.estimate,
        ];
        content.push(position, volume);
        total += volume;
        this.smallest[position] = Math.min(this.smallest[position] || Infinity, volume * steps);
      }
      const at = numbered(network).indexOf(node);
      const lists = this.sources.get(at) ?? { upcoming: [], running: [] };
      lists.upcoming.push({
        start: onGrid(start, length),
        end: end ? onGrid(end, length) : NEVER,
        content: Float64Array.from(content),
        total,
      });
      this.sources.set(at, lists);
    }
    for (const { upcoming } of this.sources.values())
      upcoming.sort((a, b) => b.start.step - a.start.step);
  }

  /** Books what enters at a node in some steps. Precondition: they follow those of the last call. */
  book(node: number, from: number, to: number, balances: NodeBalances): void {
    const lists = this.sources.get(node);
    if (!lists) return;
    const { upcoming, running } = lists;
    while (upcoming.length > 0 && upcoming.at(-1)!.start.step < to) running.push(upcoming.pop()!);
    for (const { start, end, content, total } of running) {
      const whole = Math.min(end.step, to) - Math.max(start.step, from);
      const steps =
        whole + ((end.step < to ? end.share : 0) - (start.step >= from ? start.share : 0));
      balances.reach(content, 0, content.length, steps, false);
      this.volume += steps * total;
    }
    lists.running = running.filter(({ end }) => end.step >= to);
  }
}
