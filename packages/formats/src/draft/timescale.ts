import { nonNegative, positive, quote, timeOfDay, within } from "@ideflow/network";
import { clockSeconds } from "@ideflow/network/internal";
import { Rational, type RationalLike } from "@ideflow/rational";
import type { Heading } from "../headings/heading.js";
import type { ImportOptions, TimeUnit } from "../options.js";
import { Calendar } from "../units/dates.js";
import { hasStrangeUnit, isClock, type Span, spanIn, TIME_UNITS, volumeIn } from "../units/time.js";
import type { Unbounded } from "./fields.js";
import type { Notices } from "./notices.js";

/**
 * The unit of time of a network that is being imported, into which all else is converted. It is the
 * one that the options name, or else that of the transit times. If neither is known, the first
 * conversion has to assume one, and says so.
 */
export class Timescale {
  known: TimeUnit | undefined;
  /** What the capacities count, if the input says. */
  volume: string | undefined;
  /** What the file's transit times were multiplied by. */
  timeFactor = Rational.ONE;
  /** What the file's capacities were divided by. */
  capacityPeriod = Rational.ONE;
  /** Whether nothing said what the capacities are per, so that they are per unit of time. */
  lacksCapacityUnit = false;
  /** Whether the demand came by time of day. */
  isClock = false;
  readonly calendar = new Calendar();
  private assumed: TimeUnit | undefined;
  /** The best guess so far, should one be needed. */
  private likely: TimeUnit | undefined;

  constructor(
    private readonly options: ImportOptions,
    private readonly notices: Notices,
  ) {
    this.known = options.timeUnit;
  }

  /** Takes note of what the transit times are in. Returns the factor that converts them. */
  stateTransitTimes(span: Span | undefined): Rational {
    if (!span) return Rational.ONE;
    this.known ??= span.unit;
    this.timeFactor = this.convert(span.seconds);
    if (!this.timeFactor.equals(1))
      this.notices.assume(`transit times converted to ${this.plural}`);
    return this.timeFactor;
  }

  /** Takes note of what the capacities are per. Returns what to divide them by. */
  stateCapacities(heading: Heading | undefined, usual?: Span): Rational {
    const stated = this.spanOf(heading);
    const span = stated ?? usual;
    this.volume = (heading && volumeIn(heading)) ?? (usual && "veh");
    if (this.options.capacityPeriod !== undefined) {
      this.takeCapacityPeriod(this.options.capacityPeriod, span);
      const isOverruled =
        stated && this.known && !this.convert(stated.seconds).equals(this.capacityPeriod);
      if (heading && isOverruled)
        this.notices.warn(`--capacity-period overrules the unit of ${quote(heading.text)}`);
    } else if (span) {
      this.suggest([], span);
      this.capacityPeriod = this.convert(span.seconds);
      const { seconds, name } = TIME_UNITS[span.unit];
      const per = span.seconds.equals(seconds) ? name : `${span.seconds.div(seconds)} ${name}s`;
      this.notices.assume(`capacities taken per ${per}`);
    } else {
      this.capacityPeriod = this.timeFactor;
      this.lacksCapacityUnit = true;
      this.notices.assume(
        `capacities taken per unit of transit time${this.known ? "" : " (--time-unit names it)"}`,
      );
    }
    return this.capacityPeriod;
  }

  /** @param span What the capacities would be per without the option, as a hint at the unit of time. */
  private takeCapacityPeriod(option: RationalLike, span: Span | undefined): void {
    const time = this.read("--capacity-period", option);
    // A plain number counts in the unit of the file's transit times, before these are converted.
    const given = positive(
      "--capacity-period",
      isClock(`${option}`) ? time.div(this.timeFactor) : time,
    );
    this.capacityPeriod = given.mul(this.timeFactor);
    this.likely = Object.values(TIME_UNITS).find(({ seconds }) =>
      span?.seconds.equals(seconds.mul(given)),
    )?.unit;
    this.notices.assume(`capacities taken per ${given.toDisplay()} unit(s) of transit time`);
  }

  /** The span that a heading states. Warns of a unit that is not understood. */
  spanOf(heading: Heading | undefined): Span | undefined {
    if (heading && hasStrangeUnit(heading)) {
      this.notices.warn(
        `the unit of ${quote(heading.text)} is not understood, so its numbers were not converted`,
      );
    }
    return heading && spanIn(heading);
  }

  /** Guesses the finest of a table's units. Rates per hour or day go with times in minutes. */
  suggest(times: readonly (Span | undefined)[], rate?: Span): void {
    const units = [...times, rate].map((span) => span?.unit);
    const finest = Object.values(TIME_UNITS).find(({ unit }) => units.includes(unit))?.unit;
    if (finest) this.likely ??= times.some(Boolean) || finest === "s" ? finest : "min";
  }

  /** The unit, if it is known or has had to be assumed. A network without one is abstract. */
  get settled(): TimeUnit | undefined {
    return this.known ?? this.assumed;
  }

  /** The seconds in that unit, for the plausibility checks. */
  get seconds(): number | undefined {
    return this.settled && TIME_UNITS[this.settled].seconds.estimate;
  }

  /** The value of an option: a time in the network's unit, or hours and minutes such as `7:30`. */
  read(name: string, value: RationalLike): Rational {
    const seconds = typeof value === "string" ? within(name, () => clockSeconds(value)) : undefined;
    return seconds ? this.convert(seconds) : nonNegative(name, value);
  }

  /** As {@link read}, for a time at which demand starts or ends. */
  readDemandTime(name: string, value: RationalLike): Rational {
    const time = this.read(name, value);
    this.isClock ||= typeof value === "string" && isClock(value);
    return time;
  }

  /** A time for a message. */
  show(time: Rational): string {
    const units = { time: this.settled ?? "", clock: this.isClock };
    return timeOfDay({ meta: { units } }, time) ?? time.toDisplay();
  }

  /** A number of seconds in the network's unit. */
  convert(seconds: Rational): Rational {
    return seconds.div(TIME_UNITS[this.unit].seconds);
  }

  /** How long a minute, an hour or a day is in the network's unit. */
  lengthOf(unit: TimeUnit): Rational {
    return this.convert(TIME_UNITS[unit].seconds);
  }

  /**
   * A length over a speed per second, rounded: a speed like 8.333333333333334 would make every
   * number long.
   */
  timeToCover(length: Rational, speed: Unbounded): Unbounded {
    if (speed === "inf") return Rational.ZERO;
    if (speed.sign === 0) return "inf";
    const seconds = length.div(speed);
    const precision = nonNegative("--time-precision", this.options.timePrecision ?? "1/100");
    if (precision.sign === 0 || seconds.sign === 0) return this.convert(seconds);
    const rounded = seconds.div(precision).add("1/2").floor().max(1).mul(precision);
    if (!rounded.equals(seconds)) {
      this.notices.count(
        `time(s) rounded to a multiple of ${precision.toDisplay()} s (--time-precision)`,
      );
    }
    return this.convert(rounded);
  }

  /** How long a trip table lasts unless the user says: an hour, or 60 of an unknown unit. */
  get usualDuration(): Rational {
    return this.settled ? this.lengthOf("h") : Rational.from(60);
  }

  private get plural(): string {
    return `${TIME_UNITS[this.unit].name}s`;
  }

  private get unit(): TimeUnit {
    if (this.settled) return this.settled;
    this.assumed = this.likely ?? "min";
    this.notices.assume(`times without a unit taken as ${this.plural} (--time-unit corrects that)`);
    return this.assumed;
  }
}
