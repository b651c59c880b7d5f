import { InputError, nonNegative, quote } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import type { Draft } from "../draft/draft.js";
import { amount, amountOrInfinite, scaled, type Unbounded } from "../draft/fields.js";
import type { Column } from "../headings/columns.js";
import { isPerLane } from "../headings/heading.js";
import { spanIn, TIME_UNITS } from "../units/time.js";
import type { Cells, Table } from "./table.js";

/** The capacities of a table of links, for all lanes and per unit of the network's time. */
export class LinkCapacities {
  /** The columns for the way there and the way back. */
  readonly capacity: readonly (Column | undefined)[];
  readonly lanes: readonly (Column | undefined)[];
  private readonly arePerLane: boolean;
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
  }

  get areGiven(): boolean {
    return (this.capacity[0] ?? this.draft.options.defaultCapacity) !== undefined;
  }

  /** Whether the table has capacities of their own for the way back. */
  get areTwoWay(): boolean {
    return this.capacity[0] !== this.capacity[1];
  }

  /** Settles the unit. Returns what the user has yet to supply, if anything. */
  settle(areUsuallyHourly: boolean): string | undefined {
    const { timescale, notices, options } = this.draft;
    const [[capacity], [lanes], { name }] = [this.capacity, this.lanes, this.table.source];
    const period = timescale.stateCapacities(capacity, areUsuallyHourly ? TIME_UNITS.h : undefined);
    this.factor = Rational.ONE.div(period);
    const isUnitOpen = options.capacityPeriod === undefined && !(capacity && spanIn(capacity));
    if (this.hasGmnsNames && !areUsuallyHourly && isUnitOpen) {
      notices.warn(
        `${name} has the headings of GMNS, whose capacities are per hour; --input-format gmns reads it so`,
      );
    }
    if (lanes && this.arePerLane) notices.assume(`capacities multiplied by ${quote(lanes.text)}`);
    else if (lanes && options.capacityPer === undefined) {
      notices.warn(
        `${name}: ${quote(lanes.text)} is not used, so each capacity is that of a whole link; ` +
          "--capacity-per lane multiplies them",
      );
    } else if (!lanes && this.arePerLane) notices.assume("each link taken to have one lane");
    const cells = this.table.values(capacity);
    if (options.defaultCapacity !== undefined || cells.length === 0 || cells.some(Boolean))
      return undefined;
    return `no link has a capacity: give ${this.defaultAdvice(areUsuallyHourly)}`;
  }

  defaultAdvice(isHourly: boolean): string {
    const per = `${this.arePerLane ? "a lane" : "a link"}${isHourly ? " and hour, such as 1800" : ""}`;
    return `--default-capacity, for ${per}`;
  }

  /** @param way 0 for the way there, and 1 for the way back. */
  read(cells: Cells, way: number): Unbounded {
    const { notices, options } = this.draft;
    const text = cells.number(this.capacity[way]);
    const lanes = this.arePerLane && this.lanes[way] ? cells.number(this.lanes[way]) : "1";
    if (lanes === "") notices.count("empty cell(s) for lanes taken as 1");
    const factor = amount("number of lanes", lanes || "1").mul(this.factor);
    if (factor.sign === 0) return factor;
    if (text !== "") return scaled(amountOrInfinite("capacity", text), factor);
    if (options.defaultCapacity === undefined) {
      throw new InputError("the capacity is missing; --default-capacity stands in for it");
    }
    const capacity = nonNegative("--default-capacity", options.defaultCapacity);
    notices.count(`link(s) without a capacity given ${capacity.toDisplay()}`);
    return capacity.mul(factor);
  }
}
