import { InputError, nonNegative } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Cells, Table } from "../csv/table.js";
import type { Draft } from "../draft/draft.js";
import { amount, amountOrInfinite, scaled, type Unbounded } from "../draft/fields.js";
import { reportLanes } from "../draft/lanes.js";
import type { Column } from "../headings/columns.js";
import { isPerLane } from "../headings/heading.js";
import { type Span, spanIn } from "../units/time.js";

/** The capacities of a table of links, for all lanes and per unit of the network's time. */
export class LinkCapacities {
  /** The columns for the two directions. */
  readonly capacity: readonly (Column | undefined)[];
  readonly lanes: readonly (Column | undefined)[];
  private readonly arePerLane: boolean;
  /** OpenStreetMap's lanes count both directions of a two-way street. */
  private readonly areLanesShared: boolean;
  private factor = Rational.ONE;

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    private readonly hasGmnsNames: boolean,
  ) {
    const { columns } = table;
    const capacity = table.take("capacity");
    const isUsual = hasGmnsNames && capacity?.name !== "vdfcap1";
    const isStated = (capacity && isPerLane(capacity)) || columns.named("lanes") !== undefined;
    this.arePerLane =
      (draft.options.capacityPer ?? (isUsual || isStated ? "lane" : "link")) === "lane";
    const lanes = this.arePerLane ? table.take("lanes") : columns.takeFirst("lanes");
    this.capacity = [capacity, columns.takeOpposite(capacity) ?? capacity];
    this.lanes = [lanes, columns.takeOpposite(lanes) ?? lanes];
    this.areLanesShared =
      !hasGmnsNames &&
      this.lanes[0] === this.lanes[1] &&
      columns.all.some(({ name }) => /^(osmid|highway)$/.test(name));
  }

  get areGiven(): boolean {
    return (this.capacity[0] ?? this.draft.options.defaultCapacity) !== undefined;
  }

  /** Whether the table has capacities of their own for the reverse direction. */
  get areTwoWay(): boolean {
    return this.capacity[0] !== this.capacity[1];
  }

  /** Settles the unit. Returns what the user has yet to supply, if anything. */
  settle(usual: Span | undefined): string | undefined {
    const { timescale, notices, options } = this.draft;
    const [[capacity], [lanes], { name }] = [this.capacity, this.lanes, this.table.source];
    const period = timescale.stateCapacities(capacity, usual);
    this.factor = Rational.ONE.div(period);
    const isUnitOpen = options.capacityPeriod === undefined && !(capacity && spanIn(capacity));
    if (this.hasGmnsNames && !usual && isUnitOpen) {
      notices.warn(
        `${name} has the headings of GMNS, whose capacities are per hour; --input-format gmns reads it so`,
      );
    }
    if (lanes) reportLanes(this.draft, name, lanes, this.arePerLane);
    else if (this.arePerLane) this.assumeOneLane();
    const cells = this.table.values(capacity);
    if (options.defaultCapacity !== undefined || cells.length === 0 || cells.some(Boolean))
      return undefined;
    return `no link has a capacity: give ${this.defaultAdvice(usual?.unit === "h")}`;
  }

  defaultAdvice(isHourly: boolean): string {
    const per = `${this.arePerLane ? "a lane" : "a link"}${isHourly ? " and hour, such as 1800" : ""}`;
    return `--default-capacity, for ${per}`;
  }

  /** @param side 0 for the link's own direction, and 1 for the reverse. */
  read(cells: Cells, side: number, isTwoWay: boolean): Unbounded {
    const { notices, options } = this.draft;
    const text = cells.number(this.capacity[side]);
    const factor = this.lanesOf(cells, side, isTwoWay).mul(this.factor);
    if (factor.sign === 0) return factor;
    if (text !== "") return scaled(amountOrInfinite("capacity", text), factor);
    if (options.defaultCapacity === undefined) {
      throw new InputError("the capacity is missing; --default-capacity stands in for it");
    }
    const capacity = nonNegative("--default-capacity", options.defaultCapacity);
    notices.countRow(`link(s) without a capacity given ${capacity.toDisplay()}`, cells.place);
    return capacity.mul(factor);
  }

  private assumeOneLane(): void {
    const { notices } = this.draft;
    notices.assume("each link taken to have one lane");
    const unused = this.table.columns.unused.find(({ name }) => name.includes("lanes"));
    if (unused)
      notices.warn(
        `the capacities are per lane, but no column gives the lanes; --column lanes=${unused.text} takes that one`,
      );
  }

  private lanesOf(cells: Cells, side: number, isTwoWay: boolean): Rational {
    const count = (what: string): void => this.draft.notices.countRow(what, cells.place);
    if (!this.arePerLane || !this.lanes[side]) return Rational.ONE;
    const text = cells.number(this.lanes[side]);
    if (text === "") count("empty cell(s) for lanes taken as 1");
    // OSMnx lists the values of the pieces that it has joined, as in ['2', '3'].
    const pieces = /^\[.*\d.*\]$/.test(text) ? (text.match(/[\d.]+/g) as string[]) : [text || "1"];
    if (pieces.length > 1) count("link(s) with several numbers of lanes given the least");
    const lanes = pieces
      .map((piece) => amount("number of lanes", piece))
      .reduce((a, b) => a.min(b));
    if (!this.areLanesShared || !isTwoWay || lanes.le(1)) return lanes;
    count(
      "two-way link(s) given half of their lanes in each direction, as OpenStreetMap counts them",
    );
    return lanes.div(2).max(1);
  }
}
