import type { FlowFigures } from "@ideflow/analysis";
import { type Edge, timeOfDay } from "@ideflow/network";
import type { ComparisonData } from "../comparison/comparison-data.js";
import { brief, ComparisonPicture, signed } from "../comparison/comparison-picture.js";
import { CAPACITY, MEASURES, type Measure, TOTAL_WAIT, VOLUME } from "../comparison/measures.js";
import { shownUnits } from "../drawing/units.js";
import { decimal, endsOf, momentUnit } from "../drawing/wording.js";
import { rounded } from "../text/format.js";
import { heading, type UnitNames, withUnit } from "../text/units.js";
import { choice, element, facts, section, table } from "./dom.js";
import { Frame, type Subject } from "./frame.js";
import { edgeEnds, edgeLink, flagged, nodeEdges } from "./links.js";
import { layoutNote, note } from "./provenance.js";
import type { Selection } from "./selection.js";

const ALTERED_LISTED = 8;
const COLUMNS = ["before", "after", "change"];
/** A smaller share is rounding. */
const LEAST_CHANGE = 1e-9;

type Pair = readonly [before: number | null, after: number | null];

/** What has changed from one flow to another, in a frame. */
export class ComparisonViewer implements Subject<void> {
  readonly picture: ComparisonPicture;
  private readonly units: UnitNames;
  private readonly frame: Frame<void>;
  private readonly extremes = element("div");

  constructor(private readonly data: ComparisonData) {
    this.picture = new ComparisonPicture(data);
    this.units = shownUnits(this.picture.scene.network);
    this.frame = new Frame(this, true);
  }

  mount(container: HTMLElement): void {
    const options = MEASURES.map(({ name }, i) => [`${i}`, `Change in ${name}`] as const);
    const tool = choice("What is mapped", options, "0", (i) =>
      this.show(MEASURES[Number(i)] as Measure),
    );
    const panels = [
      this.totals(),
      ...this.notes().map(note),
      ...this.alterations(),
      this.extremes,
      ...this.trips("gains", "Trips that gain most"),
      ...this.trips("losses", "Trips that lose most"),
    ];
    this.show(VOLUME);
    this.frame.mount(container, { tools: [tool], controls: [], panels });
  }

  stateAt(): void {}

  describe(selection: Selection): string[] {
    if (selection.kind === "node") return [];
    const { edge } = selection;
    return [endsOf(edge), ...MEASURES.map((what) => this.fromTo(edge.index, what))];
  }

  inspect(selection: Selection | undefined): Node[] {
    if (!selection) return [];
    const select = (next: Selection): void => this.frame.select(next);
    const { network } = this.picture.scene;
    if (selection.kind === "node") return [facts(nodeEdges(network, selection.node, select))];
    const { edge } = selection;
    const rows = [CAPACITY, ...MEASURES].map((what) =>
      row(heading(what.name, what.unit(this.units)), this.pair(edge.index, what)),
    );
    return [facts([edgeEnds(edge, select)]), table(["", ...COLUMNS], rows)];
  }

  private pair(index: number, { of }: Measure): Pair {
    const [before, after] = this.data.edges[index] ?? [];
    return [before ? of(before) : null, after ? of(after) : null];
  }

  private fromTo(index: number, what: Measure): string {
    const values = this.pair(index, what).map(cell).join(" → ");
    return withUnit(`${what.name} ${values}`, what.unit(this.units));
  }

  private link(index: number): Node {
    const { network } = this.picture.scene;
    const edge = network.edges[index] as Edge;
    return edgeLink(network, edge, () => this.frame.reveal({ kind: "edge", edge }));
  }

  private show(what: Measure): void {
    this.picture.show(what);
    const rows = this.picture.extremes.map(({ index }, i) =>
      row(flagged(i + 1, this.link(index)), this.pair(index, what)),
    );
    const title = heading(`Largest changes in ${what.name}`, what.unit(this.units));
    const list = rows.length > 0 ? table(["edge", ...COLUMNS], rows) : element("p", {}, "None.");
    this.extremes.replaceChildren(section(title, list));
    this.frame.refresh();
  }

  private totals(): Node {
    const { before, after, isWithinError } = this.data;
    const { units } = this;
    const figures: [string, string, keyof FlowFigures][] = [
      ["mean travel time", units.time, "meanTravelTime"],
      ["total travel time", TOTAL_WAIT.unit(units), "totalTravelTime"],
      ["volume", units.volume, "volume"],
    ];
    const rows = figures.map(([name, unit, key]) =>
      row(heading(name, unit), [before[key], after[key]], false),
    );
    rows.push(this.lastArrivals());
    const share = after.totalTravelTime / before.totalTravelTime - 1;
    const verdict =
      Math.abs(share) > LEAST_CHANGE
        ? `Total travel time ${share > 0 ? "rises" : "falls"} by ${decimal(100 * Math.abs(share))}%`
        : "Total travel time stays the same";
    const title = isWithinError ? "The change is within the error of the two flows" : verdict;
    return section(share === Infinity ? "In all" : title, table(["", ...COLUMNS], rows));
  }

  /** Two moments, which may be times of day, and the length of time between them. */
  private lastArrivals(): (Node | string)[] {
    const { network } = this.picture.scene;
    const times = [this.data.before.terminationTime, this.data.after.terminationTime] as const;
    const unit = momentUnit(network);
    const change = changeCell(times, false);
    return [
      heading("last arrival at", unit),
      ...times.map((time) => (time === null ? cell(time) : this.moment(time))),
      unit || times.includes(null) ? change : withUnit(change, this.units.time),
    ];
  }

  private moment(time: number): string {
    const { network } = this.picture.scene;
    return timeOfDay(network, time) ?? rounded(time, this.data.momentDigits);
  }

  /** Ranked by the time that all who make the trip gain or lose together. */
  private trips(side: "gains" | "losses", title: string): Node[] {
    const { trips } = this.data;
    const hasIntervals =
      new Set([...trips.gains, ...trips.losses].map(({ start }) => start)).size > 1;
    const rows = trips[side].map(({ origin, sink, start, before, after, isWithinError }) => {
      const leaving = hasIntervals ? `, leaving from ${this.moment(start)}` : "";
      const name = `from ${origin} to ${sink}${leaving}${isWithinError ? " (within the error)" : ""}`;
      const [, ...times] = row("", [before?.travelTime ?? null, after?.travelTime ?? null]);
      return [name, cell(after?.volume ?? null), ...times];
    });
    const headings = [heading("travel time", this.units.time), "trips", ...COLUMNS];
    return rows.length > 0 ? [section(title, table(headings, rows))] : [];
  }

  private alterations(): Node[] {
    const all = [...this.picture.altered];
    const lines = all.slice(0, ALTERED_LISTED).map(([index, alteration]) => {
      const how = alteration === "other capacity" ? this.fromTo(index, CAPACITY) : alteration;
      return element("div", {}, this.link(index), `: ${how}`);
    });
    const more = all.length > ALTERED_LISTED ? `and ${all.length - ALTERED_LISTED} more` : "";
    return all.length > 0 ? [section("Edges that differ", ...lines, more)] : [];
  }

  private notes(): string[] {
    const { until, kinds, remarks } = this.data;
    const [first, second] = kinds;
    const kind =
      first === second
        ? `Each flow is ${first}.`
        : `The flow before is ${first}, and the flow after is ${second}.`;
    const unit = momentUnit(this.picture.scene.network);
    const span =
      until === null
        ? []
        : [`Both flows are counted up to time ${withUnit(this.moment(until), unit)}.`];
    return [kind, ...span, ...remarks, ...layoutNote(this.data)];
  }
}

function cell(value: number | null): string {
  return value === null ? "–" : brief(value, 4);
}

function row(name: Node | string, pair: Pair, isMissingZero = true): (Node | string)[] {
  return [name, ...pair.map(cell), changeCell(pair, isMissingZero)];
}

/** @param isMissingZero As for a road that is not there. */
function changeCell([before, after]: Pair, isMissingZero: boolean): string {
  if (!isMissingZero && (before === null || after === null)) return cell(null);
  const change = (after ?? 0) - (before ?? 0);
  return signed(Math.abs(change) > LEAST_CHANGE * Math.abs(before ?? 0) ? change : 0);
}
