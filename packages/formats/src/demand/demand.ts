import { InputError, nonNegative, type Period, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { type Draft, listOf } from "../draft/draft.js";
import { examples, figure } from "../draft/wording.js";
import type { Interval } from "../units/time.js";
import { type Amount, type DraftInflow, totalVolume, volumeOf } from "./inflows.js";
import { type Profile, type Slice, toProfile } from "./profile.js";
import { Zones } from "./zones.js";

const DESTINATIONS_SHOWN = 5;

/** Where some demand starts and ends, in the words of its file. */
export interface Pair {
  readonly origin: string;
  /** Without one, the demand is bound for the usual sink. */
  readonly destination: string | undefined;
  /** Whether the two are zones rather than nodes. */
  readonly areZones: boolean;
  readonly place: string;
}

export type AddCell = (origin: string, destination: string, trips: Rational, place: string) => void;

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
  private readonly cells = new Map<string, Set<string | undefined>>();
  private readonly singlePeriods = new Map<string, readonly Period[]>();
  private profile: Profile | undefined;
  /** The trips that name no destination. */
  private unbound = 0;

  constructor(
    private readonly draft: Draft,
    private readonly slices: () => readonly Slice[],
  ) {
    this.zones = new Zones(draft);
    this.scale = nonNegative("--demand-scale", draft.options.demandScale ?? Rational.ONE);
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
    const ends = new Set([...this.arrivals.keys()].filter((id) => !this.zones.has(id)));
    for (const { node, sink } of this.inflows) ends.add(node).add(sink);
    return [...ends].filter((id) => this.draft.ids.has(id));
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

  /** When the trips without times begin to enter, if there are any. */
  get profileStart(): Rational | undefined {
    return this.profile?.periods[0]?.start;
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

  /** Adds demand that enters at a constant rate. */
  add(pair: Pair, period: Period): void {
    this.addProfiled(pair, this.constant(period));
  }

  addProfiled(pair: Pair, amount: Amount): void {
    if (this.admits(pair.destination, volumeOf(amount))) this.enter(pair, amount);
  }

  /** Adds trips that enter evenly in a period, or else by the profile. */
  addTrips(pair: Pair, trips: Rational, period: Interval | undefined): void {
    if (this.admits(pair.destination, trips.toNumber())) this.spread(pair, trips, period);
  }

  /** Returns a function that adds a cell of a matrix. Its ids are zones, or nodes if there are none. */
  matrix(period: Interval | undefined): AddCell {
    if (!period) this.useProfile();
    return (origin, destination, trips, place) =>
      this.addTrips({ origin, destination, areZones: true, place }, trips, period);
  }

  /** As {@link addTrips}, for a reader that asks {@link admits} before it works out the exact number. */
  spread(pair: Pair, trips: Rational, period?: Interval): void {
    if (period) {
      this.enter(pair, this.constant({ ...period, rate: trips.div(period.end.sub(period.start)) }));
      return;
    }
    const row = this.cells.get(pair.origin) ?? new Set();
    if (row.has(pair.destination)) this.draft.notices.count("repeated table cell(s) added up");
    this.cells.set(pair.origin, row.add(pair.destination));
    this.enter(pair, { factor: trips, profile: this.useProfile().periods });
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
      notices.warn(`trips to unknown destinations were left out; these are ${examples(unknown)}`);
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

  /** All demand of the same period shares a profile. */
  private constant({ start, end, rate }: Period): Amount {
    const key = `${start} ${end}`;
    const profile = this.singlePeriods.get(key) ?? [{ start, end, rate: Rational.ONE }];
    this.singlePeriods.set(key, profile);
    return { factor: rate, profile };
  }

  private enter({ origin, destination, areZones, place }: Pair, amount: Amount): void {
    const nodeOf = (id: string): string =>
      areZones ? this.zones.nodeOf(id) : this.draft.ids.knownAs(id);
    const node = nodeOf(origin);
    const sink = destination === undefined ? this.usualSink : nodeOf(destination);
    if (sink === undefined)
      throw new InputError("this demand names no destination; give one with --sink");
    if (destination === undefined) this.unbound += volumeOf(amount);
    if (destination !== undefined && node === sink) {
      this.draft.notices.leaveOut("within a zone", volumeOf(amount));
      return;
    }
    const factor = this.scale === Rational.ONE ? amount.factor : amount.factor.mul(this.scale);
    this.inflows.push({ node, sink, factor, profile: amount.profile, place });
  }
}
