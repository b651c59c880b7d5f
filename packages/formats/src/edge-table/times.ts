import { InputError, positive } from "@ideflow/network";
import { clockSeconds } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { refuseOptions } from "../check-options.js";
import type { Cells, Table } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import { amount, amountOrInfinite, scaled, type Unbounded } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import type { Measured } from "../plausibility/lengths.js";
import { parseLengthUnit, parseSpeedUnit } from "../units/length.js";
import { type Span, TIME_UNITS } from "../units/time.js";
import type { EdgeColumns } from "./columns.js";
import { lengthAndSpeedUnits, type StatedUnits } from "./units.js";

/** The transit times of a table of links: from a column of times, or else of lengths and speeds. */
export class LinkTimes {
  /** The columns for the two directions. */
  readonly time: readonly (Column | undefined)[];
  readonly speed: readonly (Column | undefined)[];
  readonly length: Column | undefined;
  /** The columns of length and speed, even where the times do not come from them. */
  private readonly measured: readonly [length: Column | undefined, speed: Column | undefined];
  private timeFactor = Rational.ONE;
  /** The seconds that a unit of length takes at a unit of speed. */
  private pace: Rational | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
  ) {
    const { columns } = table;
    this.measured = [columns.candidates("length")[0], columns.candidates("speed")[0]];
    const time =
      columns.named("speed") && !columns.named("transitTime")
        ? undefined
        : table.take("transitTime");
    const hasDefault = draft.options.defaultSpeed !== undefined;
    const cells = time ? table.values(time) : [];
    const mayHaveGaps = draft.format === "gmns" || hasDefault;
    const needsSpeed = !time || (cells.includes("") && (mayHaveGaps || !cells.some(Boolean)));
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
  settle(columns: EdgeColumns, stated: StatedUnits, given: Span | undefined): string | undefined {
    const { draft, table } = this;
    const { timescale, options } = draft;
    const [time] = this.time;
    const usual = time?.name.startsWith("vdf") ? TIME_UNITS.min : undefined;
    const span = timescale.spanOf(time) ?? given ?? usual;
    this.timeFactor = timescale.stateTransitTimes(span);
    const [length, speed] = this.measured;
    const units = {
      length: options.lengthUnit ?? (length?.unit || stated.length),
      speed: options.speedUnit ?? (speed?.unit || stated.speed),
    };
    if (this.length) {
      timescale.known ??= "min";
      const found = lengthAndSpeedUnits(
        draft,
        table.source.name,
        units,
        this.lengthsWithEnds(columns),
      );
      if (typeof found === "string") return found;
      draft.measures = { ...found, times: "speeds" };
      this.pace = found.lengthUnit.metres.div(found.speedUnit);
      return undefined;
    }
    draft.measures = {
      lengthUnit: parseLengthUnit(units.length ?? ""),
      speedUnit: parseSpeedUnit(units.speed ?? ""),
      times: span ? "stated" : "unstated",
      speedColumn: speed?.text,
    };
    if (draft.isPlainTable) {
      refuseOptions(
        options,
        ["lengthUnit", "speedUnit", "timePrecision", "defaultSpeed"],
        "does not apply to a table that has a column of times",
      );
    }
    return undefined;
  }

  /** @param side 0 for the link's own direction, and 1 for the reverse. */
  read(cells: Cells, side: number): Unbounded {
    const { timescale } = this.draft;
    const time = cells.number(this.time[side]);
    // 2:30 could be hours or minutes, so a duration needs all three parts.
    if (/:.*:/.test(time)) return timescale.convert(clockSeconds(time) as Rational);
    if (time !== "" || !this.pace)
      return scaled(amountOrInfinite("transit time", time), this.timeFactor);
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

  private lengthsWithEnds({ from, to }: EdgeColumns): Measured[] {
    const { draft, table, length } = this;
    const links: Measured[] = [];
    if (draft.sites.size === 0) return links;
    table.forEach([length, ...this.speed], (cells) => {
      const [tail, head] = [from, to].map(
        (end) => draft.siteOf(draft.endOfLink(cells.text(end)))?.point,
      );
      if (tail && head) links.push({ length: Number(cells.number(length)), ends: [tail, head] });
    });
    return links;
  }
}
