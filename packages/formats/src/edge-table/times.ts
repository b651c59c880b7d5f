import { InputError, positive, quote } from "@ideflow/network";
import { clockSeconds } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { refuseInVain } from "../check-options.js";
import type { Cells, Table } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import { amount, amountOrInfinite, scaled, type Unbounded } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { fittingUnits, type Measured } from "../plausibility/lengths.js";
import { type LengthUnit, parseLengthUnit, parseSpeedUnit } from "../units/length.js";
import { type Span, TIME_UNITS } from "../units/time.js";

/** The units that a file beside the table states. */
export interface StatedUnits {
  readonly length?: string | undefined;
  readonly speed?: string | undefined;
}

/** The transit times of a table of links: from a column of times, or else of lengths and speeds. */
export class LinkTimes {
  /** The columns for the two directions. */
  readonly time: readonly (Column | undefined)[];
  readonly speed: readonly (Column | undefined)[];
  readonly length: Column | undefined;
  /** The columns of length and speed, even where the times do not come from them. */
  private readonly measured: readonly [length: Column | undefined, speed: Column | undefined];
  private stretch = Rational.ONE;
  /** The seconds that a unit of length takes at a unit of speed. */
  private pace: Rational | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    private readonly stated: StatedUnits,
  ) {
    const { columns } = table;
    this.measured = [columns.candidates("length")[0], columns.candidates("speed")[0]];
    const time =
      columns.named("speed") && !columns.named("transitTime")
        ? undefined
        : table.take("transitTime");
    const hasDefault = draft.options.defaultSpeed !== undefined;
    const needsSpeed =
      !time || ((draft.format === "gmns" || hasDefault) && table.values(time).includes(""));
    const speed = needsSpeed && columns.has("length") ? table.take("speed") : undefined;
    this.length = speed || (needsSpeed && hasDefault) ? table.take("length") : undefined;
    this.time = [time, columns.takeOpposite(time) ?? time];
    this.speed = [speed, columns.takeOpposite(speed) ?? speed];
  }

  get areGiven(): boolean {
    return (this.time[0] ?? this.length) !== undefined;
  }

  /** Whether the table is one of real roads, whose times are minutes and capacities per hour. */
  get areMinutes(): boolean {
    return this.length !== undefined || this.time[0]?.name.startsWith("vdf") === true;
  }

  /**
   * Settles the units. Returns what the user has yet to supply, if anything.
   *
   * @param given The unit of the times, if a column of the table holds it.
   */
  settle(ends: readonly (Column | undefined)[], given: Span | undefined): string | undefined {
    const { timescale, options, notices } = this.draft;
    const [time] = this.time;
    const usual = time?.name.startsWith("vdf") ? TIME_UNITS.min : undefined;
    const span = timescale.spanOf(time) ?? given ?? usual;
    this.stretch = timescale.stateTransitTimes(span);
    if (!this.length) {
      const [length, listed] = this.measured;
      this.draft.measures = {
        lengthUnit: parseLengthUnit(
          options.lengthUnit ?? (length?.unit || this.stated.length || ""),
        ),
        speedUnit: parseSpeedUnit(options.speedUnit ?? (listed?.unit || this.stated.speed || "")),
        times: span ? "stated" : "unstated",
        speedColumn: listed?.text,
      };
      if (this.draft.isPlainTable) {
        refuseInVain(
          options,
          ["lengthUnit", "speedUnit", "timePrecision", "defaultSpeed"],
          "does not apply to a table that has a column of times",
        );
      }
      return undefined;
    }
    timescale.known ??= "min";
    const fitting = fittingUnits(this.lengthsWithEnds(ends), this.draft.crs);
    const lengthUnit = this.lengthUnit();
    // Where the coordinates leave metres and feet open, those who speak of miles mean feet.
    const akin = fitting?.filter(({ speed }) => speed === lengthUnit?.speed);
    const advice = (akin?.length ? akin : fitting)
      ?.map(({ name }) => `--length-unit ${name}`)
      .join(" or ");
    if (!lengthUnit) {
      const hint = advice ? `; the coordinates suggest ${advice}` : "";
      return `the units of length and speed are not stated: give --length-unit (m, km, ft or mi) and --speed-unit (such as km/h or mph)${hint}`;
    }
    if (fitting && !fitting.includes(lengthUnit)) {
      notices.warn(
        `the lengths in ${this.table.source.name} cannot be in ${lengthUnit.name}: they do not fit ` +
          `the distances between the nodes, so all times are wrong; ${advice ? `try ${advice}` : "see --length-unit"}`,
      );
    }
    const statedSpeed = options.speedUnit ?? (this.speed[0]?.unit || this.stated.speed);
    const speed = statedSpeed || lengthUnit.speed;
    const metresPerSecond = parseSpeedUnit(speed);
    if (!metresPerSecond) {
      return `the unit of speed ${quote(speed)} is not known: give --speed-unit, such as km/h, mph or m/s`;
    }
    const guess = statedSpeed ? "" : " (--speed-unit corrects that)";
    notices.assume(
      `times from lengths in ${lengthUnit.name} and speeds in ${speed.replace(/^in /, "").replace(/ (per )?/, "/")}${guess}`,
    );
    this.draft.measures = { lengthUnit, speedUnit: metresPerSecond, times: "speeds" };
    this.pace = lengthUnit.metres.div(metresPerSecond);
    return undefined;
  }

  /** @param side 0 for the link's own direction, and 1 for the reverse. */
  read(cells: Cells, side: number): Unbounded {
    const { timescale } = this.draft;
    const time = cells.number(this.time[side]);
    // 2:30 could be hours or minutes, so a duration needs all three parts.
    if (/:.*:/.test(time)) return timescale.convert(clockSeconds(time) as Rational);
    if (time !== "" || !this.pace)
      return scaled(amountOrInfinite("transit time", time), this.stretch);
    const length = amount("length", cells.number(this.length));
    return timescale.timeToCover(length.mul(this.pace), this.speedOf(cells, side));
  }

  /** A link's length and speed, for the plausibility checks. */
  measure(cells: Cells): { length?: number; speed?: number } {
    const [length, speed] = this.measured;
    return length ? { length: cells.estimate(length), speed: cells.estimate(speed) } : {};
  }

  private speedOf(cells: Cells, side: number): Unbounded {
    const { options, notices } = this.draft;
    const text = cells.number(this.speed[side]);
    if (text !== "") return amountOrInfinite("speed", text);
    if (options.defaultSpeed === undefined)
      throw new InputError("the speed is missing; --default-speed stands in for it");
    const speed = positive("--default-speed", options.defaultSpeed);
    notices.countRow(`link(s) without a speed given ${speed.toDisplay()}`, cells.place);
    return speed;
  }

  private lengthUnit(): LengthUnit | undefined {
    const text = this.draft.options.lengthUnit ?? (this.length?.unit || this.stated.length);
    const unit = parseLengthUnit(text ?? "");
    if (unit || !text) return unit;
    throw new InputError(
      `the unit of length ${quote(text)} is not known: give --length-unit m, km, ft or mi`,
    );
  }

  private lengthsWithEnds([from, to]: readonly (Column | undefined)[]): Measured[] {
    const links: Measured[] = [];
    if (this.draft.sites.size === 0) return links;
    this.table.forEach([this.length, ...this.speed], (cells) => {
      const [tail, head] = [from, to].map(
        (end) => this.draft.siteOf(this.draft.endOfLink(cells.text(end)))?.point,
      );
      if (tail && head)
        links.push({ length: Number(cells.number(this.length)), ends: [tail, head] });
    });
    return links;
  }
}
