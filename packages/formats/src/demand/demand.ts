import { InputError, nonNegative, quote } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { type Draft, listOf } from "../draft/draft.js";
import { examples, figure } from "../draft/notices.js";
import { type Profile, type Slice, toProfile } from "./profile.js";
import { Zones } from "./zones.js";

const DESTINATIONS_SHOWN = 5;

interface Timed {
  readonly start: Rational;
  readonly end: Rational | null;
  readonly rate: Rational;
}

export interface DraftInflow extends Timed {
  readonly node: string;
  readonly sink: string;
  readonly place: string;
}

/** Where some demand starts and ends, in the words of its file. */
interface Pair {
  readonly origin: string;
  /** Without one, the demand is bound for the usual sink. */
  readonly destination: string | undefined;
  /** Whether the two are zones rather than nodes. */
  readonly areZones: boolean;
  readonly place: string;
}

export function volumeOf({ start, end, rate }: Timed): number {
  return rate.sign === 0 ? 0 : rate.toNumber() * (end?.sub(start).toNumber() ?? Infinity);
}

export function totalVolume(inflows: readonly Timed[]): number {
  return inflows.reduce((sum, inflow) => sum + volumeOf(inflow), 0);
}

/** The demand of a network that is being imported. Whatever it leaves out, it counts as a volume. */
export class Demand {
  readonly inflows: DraftInflow[] = [];
  readonly zones: Zones;
  readonly scale: Rational;
  /** The destinations to keep. None means all. */
  private picked: readonly string[];
  /** The trips to each destination that a table names, kept or not. */
  private readonly arrivals = new Map<string, number>();
  private readonly shares: string[] = [];
  private readonly cells = new Set<string>();
  private profile: Profile | undefined;
  /** The trips that name no destination. */
  private unbound = 0;

  constructor(
    private readonly draft: Draft,
    private readonly slices: () => readonly Slice[],
  ) {
    this.zones = new Zones(draft);
    this.scale = nonNegative("--demand-scale", draft.options.demandScale ?? 1);
    this.picked = listOf(draft.options.sink).map((id) => draft.ids.knownAs(`${id}`));
    const unknown = this.picked.find((id) => !this.isPlace(id));
    if (unknown !== undefined) throw new InputError(`--sink: ${draft.ids.unknown(unknown)}`);
  }

  /** The destination of demand that names none: the last that is picked. */
  get usualSink(): string | undefined {
    const sink = this.picked.at(-1);
    if (sink === undefined) return undefined;
    const isZone = this.zones.has(sink) && (this.arrivals.has(sink) || !this.draft.ids.has(sink));
    return isZone ? this.zones.nodeOf(sink) : sink;
  }

  /** The nodes at which trips start or end, even those that are not kept. */
  get ends(): string[] {
    const unpicked = [...this.arrivals.keys()].filter((id) => !this.zones.has(id));
    const ends = [...this.inflows.flatMap(({ node, sink }) => [node, sink]), ...unpicked];
    return ends.filter((id) => this.draft.ids.has(id));
  }

  /** All trips that have been read, kept or not, and not scaled. */
  get volume(): number {
    return [...this.arrivals.values()].reduce((sum, trips) => sum + trips, this.unbound);
  }

  isPlace(id: string): boolean {
    return this.draft.ids.has(id) || this.zones.has(id);
  }

  /** Keeps to a network file's own sink, unless the user has picked others. */
  preferSink(sink: string): void {
    if (this.picked.length === 0) this.picked = [sink];
  }

  /** When trips without times enter. A reader of such trips asks for this before all else. */
  useProfile(): Profile {
    this.profile ??= toProfile(this.draft, this.slices());
    return this.profile;
  }

  get hasTripsWithoutTimes(): boolean {
    return this.profile !== undefined;
  }

  /** Reads one file or option, and notes how much demand it adds. */
  from(name: string, read: () => void): void {
    const before = this.inflows.length;
    read();
    this.cells.clear();
    const added = this.inflows.slice(before);
    if (added.length > 0) this.shares.push(`${figure(totalVolume(added))} trip(s) from ${name}`);
  }

  /** Counts trips to a destination, and tells whether they are wanted. */
  admits(destination: string | undefined, trips: number): boolean {
    if (destination === undefined) return true;
    if (trips === 0) return false;
    const id = this.draft.ids.knownAs(destination);
    this.arrivals.set(id, (this.arrivals.get(id) ?? 0) + trips);
    if (this.picked.length === 0 || this.picked.includes(id)) return true;
    const kind = this.isPlace(id) ? "to other destinations (--sink)" : "to unknown destinations";
    this.draft.notices.leaveOut(kind, trips);
    return false;
  }

  /** Adds demand that has times of its own. */
  add(pair: Pair, timed: Timed): void {
    if (this.admits(pair.destination, volumeOf(timed))) this.enter(pair, [timed]);
  }

  /** Adds trips without times, which {@link admits} has let through. */
  spread(pair: Pair, trips: Rational): void {
    const cell = `${pair.origin}\n${pair.destination}`;
    if (this.cells.has(cell)) this.draft.notices.count("repeated table cell(s) added up");
    this.cells.add(cell);
    const { periods } = this.useProfile();
    this.enter(
      pair,
      periods.map(({ start, end, rate }) => ({ start, end, rate: rate.mul(trips) })),
    );
  }

  /** Completes the account. */
  report(): void {
    const { notices } = this.draft;
    this.zones.report(this.picked);
    if (!this.scale.equals(1)) notices.assume(`demand multiplied by ${this.scale.toDisplay()}`);
    if (this.shares.length > 1) notices.assume(`demand added up: ${this.shares.join(", ")}`);
    if (this.unbound > 0 && new Set(this.picked).size > 1) {
      notices.warn(
        `${figure(this.unbound)} trip(s) without a destination sent to the last --sink, ${quote(`${this.usualSink}`)}`,
      );
    }
    const unknown = [...this.arrivals.keys()].filter((id) => !this.isPlace(id));
    if (unknown.length > 0 && this.picked.length > 0) {
      notices.doubt(`the unknown destinations are ${examples(unknown)}`);
    }
    if (this.arrivals.size === 0) return;
    const busiest = [...this.arrivals]
      .sort((a, b) => b[1] - a[1])
      .slice(0, DESTINATIONS_SHOWN)
      .map(([id, trips]) => `${id} (${figure(trips)} trip(s))`);
    for (const sink of this.picked.filter((id) => !this.arrivals.has(id))) {
      notices.warn(`no trips go to ${quote(sink)}; the busiest are ${busiest.join(", ")}`);
    }
  }

  private enter({ origin, destination, areZones, place }: Pair, parts: readonly Timed[]): void {
    const nodeOf = (id: string): string =>
      areZones ? this.zones.nodeOf(id) : this.draft.ids.knownAs(id);
    const node = nodeOf(origin);
    const sink = destination === undefined ? this.usualSink : nodeOf(destination);
    if (sink === undefined)
      throw new InputError("this demand names no destination; give one with --sink");
    if (destination === undefined) this.unbound += totalVolume(parts);
    if (destination !== undefined && node === sink) {
      this.draft.notices.leaveOut("within a zone", totalVolume(parts));
      return;
    }
    for (const { start, end, rate } of parts) {
      this.inflows.push({ node, sink, start, end, rate: rate.mul(this.scale), place });
    }
  }
}
