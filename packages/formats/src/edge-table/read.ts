// A table of links: a plain edge list, or GMNS's link.csv.

import { InputError, within } from "@ideflow/network";
import { refuseOptions } from "../check-options.js";
import { type Cells, type Consequences, chosenFor, Table } from "../csv/table.js";
import type { Draft, DraftEdge, Source } from "../draft/draft.js";
import { limitLinks, present, YES } from "../draft/fields.js";
import { LOOSELY_MATCHED } from "../draft/ids.js";
import { ModeFilter, type UseGroups } from "../draft/modes.js";
import { parseSpan, TIME_UNITS } from "../units/time.js";
import { LinkCapacities } from "./capacities.js";
import { EDGE_ROLES, type EdgeColumns, HEADER_ROLES, takeEdgeColumns } from "./columns.js";
import { type Direction, directionReader, mayListBothWays } from "./directions.js";
import { changesIn, onlyValue } from "./exported.js";
import { type ShapeReader, shapeReader } from "./shapes.js";
import { LinkTimes } from "./times.js";
import type { StatedUnits } from "./units.js";

/** What the other files of a GMNS folder say about the links. */
interface LinkContext {
  readonly units?: StatedUnits;
  readonly groups?: UseGroups | undefined;
  /** Well-known text, by geometry id. */
  readonly geometries?: ReadonlyMap<string, string> | undefined;
}

/** Tables call a car by several names, and GMNS leaves it to each to define them. */
const USUAL_GROUPS: UseGroups = new Map<string, readonly string[]>([
  ["auto", ["car", "truck", "bus"]],
  ...["sov", "drive", "passenger", "c"].map((name) => [name, ["car"]] as const),
]);

const CONSEQUENCES: Consequences = [
  [/toll|^cost$|penalty/, "routes are chosen by travel time alone"],
  [/^(modes?|access|allowed\w*)$/, "every link is open to cars; --column uses=NAME takes it"],
  [
    /^(is)?(closed|open|active|enabled|disabled|blocked|status)$/,
    "every link is open; --close closes one",
  ],
  [
    /^(ba|reverse)(?=cap|time|cost|lanes|speed)|(capacity|time|lanes|speed)(ba|back|reverse)$/,
    "it adds no reverse direction",
  ],
  [/^lanes(for|back)ward$/, "both directions of a two-way link have the same lanes"],
  [
    /^(tod|timeday|timeofday|(time)?period)$/,
    "all rows are edges at all times; --incidents changes capacities over time",
  ],
];

/** Finds the header, and refuses too many rows before any other file is read. */
export function openEdgeTable(draft: Draft, source: Source): Table {
  const table = Table.open(draft, source, HEADER_ROLES, chosenFor(draft, EDGE_ROLES));
  limitLinks(table.body, /^[ \t,;|"]*[^\s,;|"#]/);
  return table;
}

/** Precondition: the nodes have been read, with which lengths and shapes are compared. */
export function readEdgeTable(draft: Draft, table: Table, context: LinkContext = {}): void {
  within(table.source.name, () => {
    table.skipTotals();
    new LinkReader(draft, table, context).read();
    table.reportUnused(CONSEQUENCES);
  });
}

class LinkReader {
  private readonly columns: EdgeColumns;
  private readonly capacities: LinkCapacities;
  private readonly times: LinkTimes;
  private readonly modes: ModeFilter;
  private readonly usesIn: (cell: string) => string[];
  private readonly shapeIn: ShapeReader;
  private readonly directionIn: ((cell: string) => Direction) | undefined;
  /** The reverse directions of two-way links, which follow all other edges. */
  private readonly reverseEdges: DraftEdge[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly table: Table,
    private readonly context: LinkContext,
  ) {
    this.columns = takeEdgeColumns(draft, table);
    const { from, uses, direction } = this.columns;
    const isGmns = draft.format === "gmns";
    this.capacities = new LinkCapacities(draft, table, isGmns || from?.name === "fromnodeid");
    this.times = new LinkTimes(draft, table);
    this.requireColumns();
    this.directionIn =
      direction && directionReader(direction, table.values(direction), draft.notices);
    this.modes = new ModeFilter(draft, new Map([...USUAL_GROUPS, ...(context.groups ?? [])]));
    this.usesIn = this.modes.splitter(uses ? table.values(uses) : []);
    this.shapeIn = shapeReader(draft, this.columns, context.geometries);
    this.settleUnits();
    if (!uses && !isGmns) {
      refuseOptions(
        draft.options,
        ["modes"],
        "does not apply to csv input without a column of allowed uses",
      );
    }
  }

  read(): void {
    const { capacities, times } = this;
    const numeric = [...capacities.capacity, ...times.time, ...times.speed, times.length];
    let position = 0;
    this.table.forEach(numeric, (cells) => this.readLink(cells, String(++position)));
    this.addReverseEdges();
    this.modes.report();
  }

  private addReverseEdges(): void {
    const { draft } = this;
    const pair = (from: string, to: string): string => `${from}\n${to}`;
    const twoWay = mayListBothWays(this.columns.direction) ? this.reverseEdges : [];
    const listed = new Set(twoWay.map(({ from, to }) => pair(to, from)));
    for (const edge of this.reverseEdges) {
      if (listed.has(pair(edge.from, edge.to))) {
        draft.notices.count(
          "two-way link(s) given no second edge, since the table lists the reverse direction",
        );
      } else {
        draft.edges.push(edge);
        draft.notices.count('two-way link(s) given a second edge, "ID-back"');
      }
    }
  }

  /** Whether capacities that state no unit are per hour, as in any table of real roads. */
  private get areHourly(): boolean {
    return this.draft.format === "gmns" || this.times.areMinutes;
  }

  private requireColumns(): void {
    const { draft, table, columns, capacities, times } = this;
    const misnamed = EDGE_ROLES.filter(
      (role) => draft.options.column?.[role] !== undefined && !table.columns.named(role),
    );
    table.require(
      {
        from: columns.from,
        to: columns.to,
        capacity: capacities.areGiven,
        transitTime: times.areGiven,
        ...Object.fromEntries(misnamed.map((role) => [role, false])),
      },
      {
        capacity: `without capacities, give ${capacities.defaultAdvice(this.areHourly)}`,
        transitTime: "columns for length and speed would do for the time",
      },
    );
  }

  /** One error names all that the user has yet to supply. */
  private settleUnits(): void {
    const { draft, table, columns, capacities, times, context } = this;
    const timeUnit = onlyValue(table, columns.timeUnit);
    const span = parseSpan(timeUnit ?? "");
    if (timeUnit && !span) draft.meta = { units: { time: timeUnit } };
    const lacking = [
      times.settle(columns, context.units ?? {}, span),
      capacities.settle(span ?? (this.areHourly ? TIME_UNITS.h : undefined)),
    ].filter(Boolean);
    if (span) draft.timescale.volume = onlyValue(table, columns.volumeUnit);
    if (lacking.length > 0) throw new InputError(lacking.join("; and "));
  }

  private readLink(cells: Cells, position: string): void {
    const { draft, columns, capacities, times } = this;
    const ends = [this.nodeAt(cells, "from"), this.nodeAt(cells, "to")] as const;
    const uses = this.usesIn(cells.text(columns.uses));
    if (uses.length > 0 && !this.modes.keeps(uses)) return;
    if (draft.format === "gmns" && !this.isRoad(cells, uses)) return;
    const id = cells.text(columns.id) || position;
    const direction = this.directionOf(cells);
    const isConnector =
      /connector|centroid/i.test(cells.text(columns.linkType)) ||
      YES.test(cells.text(columns.isConnector));
    const isTwoWay = direction === "both";
    if (direction === "backward")
      draft.notices.count("link(s) turned round, as their direction says");
    for (const side of isTwoWay ? [0, 1] : direction === "forward" ? [0] : [1]) {
      const capacity = capacities.read(cells, side, isTwoWay);
      const transitTime = draft.carries(capacity) && draft.transitTime(times.read(cells, side));
      if (!transitTime) continue;
      const [from, to] = side === 0 ? ends : [ends[1], ends[0]];
      const isSecond = isTwoWay && side === 1;
      (isSecond ? this.reverseEdges : draft.edges).push({
        id: isSecond ? `${id}-back` : id,
        from,
        to,
        capacity,
        transitTime,
        changes: columns.changes && changesIn(draft, cells.text(columns.changes)),
        ...times.measure(cells),
        isConnector,
        name: cells.text(columns.name),
        geometry: this.shapeIn(cells, [from, to], side),
        place: cells.place,
      });
    }
  }

  /** A GMNS link with neither capacity, lanes nor speed is a railway, or a street that lacks its data. */
  private isRoad(cells: Cells, uses: readonly string[]): boolean {
    const { capacities, times } = this;
    const { notices, options } = this.draft;
    const measures = [capacities.capacity, capacities.lanes, times.time, times.speed].flat();
    if (measures.some((column) => cells.text(column) !== "")) return true;
    const type = cells.text(this.columns.linkType);
    const isOther = /rail|tram|subway|ferry|aero/i.test(type);
    if (!isOther && options.defaultSpeed !== undefined) return true;
    notices.count("link(s) with neither capacity, lanes nor speed dropped as no road");
    if (!isOther && (uses.length > 0 || /[a-z]/i.test(type))) {
      notices.warn(
        `${this.table.source.name}: streets with neither capacity, lanes nor speed were dropped; ` +
          "--default-speed and --default-capacity keep them",
      );
    }
    return false;
  }

  private nodeAt(cells: Cells, end: "from" | "to"): string {
    const written = present(`node for ${end}`, cells.text(this.columns[end]));
    const id = this.draft.endOfLink(written);
    if (id !== written) this.draft.notices.count(`node id(s) ${LOOSELY_MATCHED}`);
    const node = this.draft.ids.note(id);
    if (/^false$/i.test(cells.text(this.columns[`${end}Through`]))) this.draft.closed.add(node);
    return node;
  }

  private directionOf(cells: Cells): Direction {
    if (this.directionIn) return this.directionIn(cells.text(this.columns.direction));
    const [there, back] = this.capacities.capacity.map((column) => cells.text(column) !== "");
    return this.capacities.areTwoWay && back ? (there ? "both" : "backward") : "forward";
  }
}
