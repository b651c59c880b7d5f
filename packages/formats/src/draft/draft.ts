import {
  type CapacityChange,
  InputError,
  type JsonObject,
  type NodeSpec,
  positive,
  quote,
  within,
} from "@ideflow/network";
import type { Polyline } from "@ideflow/network/internal";
import type { Rational, RationalLike } from "@ideflow/rational";
import type { Point } from "../geometry.js";
import type { Heading } from "../headings/heading.js";
import type { ImportOptions, InputFile, NetworkFormat } from "../options.js";
import { decodeText, joinLines } from "../text/decode.js";
import type { LengthUnit } from "../units/length.js";
import type { Interval } from "../units/time.js";
import type { Unbounded } from "./fields.js";
import { Ids, normalForm } from "./ids.js";
import { Notices } from "./notices.js";
import { Timescale } from "./timescale.js";

export interface DraftNode extends NodeSpec {
  readonly id: string;
  /** The file and the line that it came from. */
  readonly place: string;
}

export interface DraftEdge {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly capacity: Unbounded;
  readonly transitTime: Rational;
  readonly changes?: readonly CapacityChange[] | undefined;
  /** The length and the speed as the file gives them, for the plausibility checks. */
  readonly length?: number | undefined;
  readonly speed?: number | undefined;
  /** Whether the file marks it as the link between a zone's centroid and the roads. */
  readonly isConnector?: boolean | undefined;
  readonly name?: string | undefined;
  readonly geometry?: Polyline | undefined;
  readonly place: string;
}

/** A row of a file of nodes. */
export interface Site {
  readonly id: string;
  readonly point: Point | undefined;
  readonly zone?: string | undefined;
  readonly isCentroid?: boolean | undefined;
  readonly place: string;
}

/** What the files say about the `length` and `speed` of the edges. */
interface Measures {
  readonly lengthUnit?: LengthUnit | undefined;
  /** In metres a second. */
  readonly speedUnit?: Rational | undefined;
  /** Where the transit times come from: speeds, a column that states its unit, or one that does not. */
  readonly times: "speeds" | "stated" | "unstated";
  /** The heading of the speeds. */
  readonly speedColumn?: string | undefined;
}

/** The distinct times of a table of demand that are plain numbers without a unit. */
export interface PlainTimes {
  readonly where: string;
  readonly texts: ReadonlySet<string>;
}

/** The roads of a network that is being imported, and the account of what was done to them. */
export class Draft {
  readonly notices = new Notices();
  readonly timescale: Timescale;
  /** All nodes that the network file mentions, even if only in links that were dropped. */
  readonly ids = new Ids();
  /** The nodes that the network file lists. */
  nodes: DraftNode[] = [];
  edges: DraftEdge[] = [];
  /** What a file of nodes says, by id in Unicode's composed form. */
  readonly sites = new Map<string, Site>();
  /** The nodes that are closed to through traffic. */
  readonly closed = new Set<string>();
  /** For each role that some table has: the columns in lower case that `--column` has found for it. */
  readonly columnsFound = new Map<string, ReadonlySet<string>>();
  /** The options that some file has had a use for, and their values, such as `matrix car`. */
  readonly used = new Set<string>();
  readonly plainTimes: PlainTimes[] = [];
  measures: Measures = { times: "stated" };
  /** When trips without times enter, if a file beside the network says so. */
  demandPeriod: (() => Interval) | undefined;
  /** The nodes of each zone, if a table of zones lists them. It overrules the file of nodes. */
  readonly zoneSites: Site[] = [];
  format: NetworkFormat = "csv";
  meta: JsonObject = {};
  crs: string | undefined;
  private siteIds: Map<string, string> | undefined;

  constructor(readonly options: ImportOptions) {
    this.timescale = new Timescale(options, this.notices);
    this.crs = options.crs;
  }

  /** Whether the network is a table of edges that follows no specification. */
  get isPlainTable(): boolean {
    return this.format === "csv" || this.format === "geojson";
  }

  chunks({ name, content }: InputFile): Iterable<string> {
    this.notices.noteFile(name);
    if (typeof content === "string") return [content];
    const onNotice = (notice: string): void => this.notices.warn(`${name}: ${notice}`);
    return decodeText(content, { encoding: this.options.encoding, onNotice });
  }

  /** Runs a reader on a file's text, and names the file in its errors. */
  read<T>(file: InputFile, reader: (source: Source) => T): T {
    return within(file.name, () => {
      const text = joinLines(this.chunks(file));
      if (!/\S/.test(text)) throw new InputError("the file is empty");
      return reader({ name: file.name, text });
    });
  }

  /** The value of an option that only some files have a use for. It is refused if none has. */
  use<Name extends keyof ImportOptions>(name: Name): ImportOptions[Name] {
    this.used.add(name);
    return this.options[name];
  }

  noteRole(role: string, columns: readonly Heading[]): void {
    const names = columns.map(({ text }) => text.toLowerCase());
    this.columnsFound.set(role, new Set([...(this.columnsFound.get(role) ?? []), ...names]));
  }

  addSite(site: Site): void {
    const twin = this.siteOf(site.id);
    if (!twin) this.sites.set(site.id.normalize(), site);
    else if (`${twin.point} ${twin.zone}` !== `${site.point} ${site.zone}`) {
      throw new InputError(
        `the id ${quote(site.id)} already belongs to ${twin.place}; ids must differ`,
      );
    }
  }

  siteOf(id: string): Site | undefined {
    return this.sites.get(id.normalize());
  }

  /** The nodes that a file of nodes marks as centroids. */
  get markedCentroids(): string[] {
    const { sites, ids } = this;
    const marked = [...sites.values()].filter(({ id, isCentroid }) => isCentroid && ids.has(id));
    return marked.map(({ id }) => ids.knownAs(id));
  }

  /** A GMNS link refers to rows of node.csv, so there `2.0` can only mean the node `2`. */
  endOfLink(id: string): string {
    if (this.format !== "gmns" || this.siteOf(id)) return id;
    this.siteIds ??= new Map(
      Array.from(this.sites.values(), (site) => [normalForm(site.id), site.id]),
    );
    return this.siteIds.get(normalForm(id)) ?? id;
  }

  /** Whether a link of this capacity is kept. */
  carries(capacity: Unbounded): boolean {
    if (capacity === "inf" || capacity.sign > 0) return true;
    this.notices.count("link(s) of capacity 0 dropped");
    return false;
  }

  /** The transit time to use for one that was read, or `undefined` if the link is to be dropped. */
  transitTime(time: Unbounded): Rational | undefined {
    const { infiniteTime, zeroTime = this.isPlainTable ? undefined : NO_TIME } = this.options;
    if (time === "inf") {
      if (infiniteTime === undefined) {
        throw new InputError(
          "the free-flow time is inf, which may mark a zone connector or a closed link; " +
            "replace it with --infinite-time 0.01 or another time, or pass --infinite-time drop",
        );
      }
      if (infiniteTime !== "drop") return this.replace("inf", "--infinite-time", infiniteTime);
      this.notices.count("link(s) with an infinite time dropped");
      return undefined;
    }
    if (time.sign > 0) return time;
    if (zeroTime !== undefined) return this.replace("0", "--zero-time", zeroTime);
    throw new InputError("the transit time is 0, but must be positive; --zero-time replaces it");
  }

  private replace(what: string, option: string, value: RationalLike): Rational {
    const time = positive(option, this.timescale.read(option, value));
    this.notices.count(`time(s) of ${what} replaced by ${time.toDisplay()}`);
    return time;
  }
}

/** The model's edges take some time, so this stands in for none. */
export const NO_TIME = "1/100";

/** A file that has been decoded. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** An option that takes one thing or a list of them. */
export function listOf<T>(value: T | readonly T[] | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value as T];
}
