import type { Network } from "@ideflow/network";
import { numbered } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Ledger } from "./ledger.js";

/** A time as a whole number of steps and a share of one, so that late times lose no digits. */
export interface GridTime {
  readonly step: number;
  readonly share: number;
}

export function onGrid(time: Rational, length: Rational): GridTime {
  const steps = time.div(length);
  return { step: steps.floor().toNumber(), share: steps.sub(steps.floor()).toNumber() };
}

interface Source {
  readonly node: number;
  readonly sink: number;
  readonly start: GridTime;
  readonly end: GridTime;
  readonly volumePerStep: number;
}

const NEVER: GridTime = { step: Infinity, share: 0 };

/** The network's inflows, handed out span by span. */
export class Demand {
  /** All that has been handed out. */
  volume = 0;
  /** For each sink, the least that one of its inflows brings, or brings in a step if it lasts. */
  readonly smallest: Float64Array;

  /** Latest first. */
  private readonly upcoming: Source[];
  private running: Source[] = [];

  constructor(network: Network, length: Rational) {
    const positions = new Map(network.sinks.map((sink, i) => [sink, i]));
    // The cells of a trip table all share their times.
    const times = new Map<Rational, GridTime>();
    const convert = (time: Rational): GridTime =>
      times.get(time) ?? times.set(time, onGrid(time, length)).get(time)!;
    this.upcoming = network.inflows
      .filter(({ rate }) => rate.sign > 0)
      .map(({ node, sink, start, end, rate }) => ({
        node: numbered(network).indexOf(node),
        sink: sink === undefined ? 0 : positions.get(sink)!,
        start: convert(start),
        end: end ? convert(end) : NEVER,
        volumePerStep: rate.estimate * length.estimate,
      }))
      .sort((a, b) => b.start.step - a.start.step);
    this.smallest = new Float64Array(network.sinks.length);
    for (const source of this.upcoming) {
      const volume = source.end === NEVER ? source.volumePerStep : volumeOf(source, 0, Infinity);
      this.smallest[source.sink] = Math.min(this.smallest[source.sink] || Infinity, volume);
    }
  }

  /** Precondition: the spans of steps join up. */
  supply(from: number, to: number, ledger: Ledger): void {
    const { upcoming } = this;
    while (upcoming.length > 0 && upcoming.at(-1)!.start.step < to)
      this.running.push(upcoming.pop()!);
    for (const source of this.running) {
      const volume = volumeOf(source, from, to);
      ledger.appear(source.node, source.sink, volume);
      this.volume += volume;
    }
    this.running = this.running.filter(({ end }) => end.step >= to);
  }
}

function volumeOf({ start, end, volumePerStep }: Source, from: number, to: number): number {
  const whole = Math.min(end.step, to) - Math.max(start.step, from);
  const shares = (end.step < to ? end.share : 0) - (start.step >= from ? start.share : 0);
  return (whole + shares) * volumePerStep;
}
