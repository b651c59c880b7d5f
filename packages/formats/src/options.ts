import type { InflowSpec, Network } from "@ideflow/network";
import type { RationalLike } from "@ideflow/rational";
import type { Bytes } from "./text/decode.js";

export interface InputFile {
  /** For messages, and as a hint at the format. */
  readonly name: string;
  readonly content: Bytes | string;
}

export type NetworkFormat = "json" | "tntp" | "csv" | "matsim" | "gmns" | "geojson";

export type TimeUnit = "s" | "min" | "h" | "d";

/** `"h.mm"` reads `7.30` as half past seven, and `"hhmm"` reads `730` so. */
export type DemandTimeUnit = "s" | "min" | "h" | "d" | "h.mm" | "hhmm";

/** A change of an edge's capacity for some time. */
export interface Incident {
  readonly edge: string;
  /** In the network's unit of time, or a time of day such as `"7:30"`. */
  readonly start: RationalLike;
  /** Without an end, the change lasts forever. */
  readonly end?: RationalLike | null | undefined;
  /** In the unit of the file's capacities, or a share of the edge's capacity such as `"50%"`. */
  readonly capacity: RationalLike;
}

/** What a column of a CSV file can hold. */
export type ColumnRole =
  | ("id" | "name" | "from" | "to" | "capacity" | "transitTime")
  | ("length" | "speed" | "lanes" | "direction" | "uses" | "geometry")
  | ("origin" | "destination" | "start" | "end" | "rate" | "volume" | "share")
  | ("node" | "x" | "y" | "zone");

/** Messages name these options as the command line spells them: `zeroTime` is `--zero-time`. */
export interface ImportOptions {
  /** By default the format is told from the content and the name. */
  readonly inputFormat?: NetworkFormat | undefined;
  /** For files that do not mark theirs. By default UTF-8, or else Windows-1252. */
  readonly encoding?: string | undefined;
  /** Picks destinations; by default all are taken. A single one is also that of plain inflows. */
  readonly sink?: string | readonly string[] | undefined;
  /** Trip tables (OD matrices) in any format, which add up. They replace a GMNS `demand.csv`. */
  readonly trips?: InputFile | readonly InputFile[] | undefined;
  /** Further tables of inflows or trips. */
  readonly inflows?: InputFile | readonly InputFile[] | undefined;
  /** Further inflows. One given as text is `node:start:end:rate`, and may have times of day. */
  readonly inflow?: readonly (InflowSpec | string)[] | undefined;
  /** The matrices to take from a file that holds several. They add up. */
  readonly matrix?: readonly string[] | undefined;
  /** The lookup of an OMX file that holds the ids of the zones. */
  readonly lookup?: string | undefined;
  /** Coordinates, as a TNTP node file, a CSV table or GeoJSON points. */
  readonly nodes?: InputFile | undefined;
  /** The system of the coordinates, such as `"EPSG:32619"`. */
  readonly crs?: string | undefined;
  /** When trips without times begin to enter: 0 by default, or a time of day such as `"7:00"`. */
  readonly demandStart?: RationalLike | undefined;
  /** For how long trips without times enter. The default is an hour, or 60 in an unknown unit. */
  readonly demandDuration?: RationalLike | undefined;
  /**
   * Spreads trips without times: a CSV table of start, end and share, or the shares of equal parts
   * of `demandDuration`.
   */
  readonly profile?: InputFile | readonly RationalLike[] | undefined;
  /** The length of the periods into which departure times are gathered. */
  readonly demandInterval?: RationalLike | undefined;
  /** The unit of the times and rates that state none in tables of demand and in a profile. */
  readonly demandTimeUnit?: DemandTimeUnit | undefined;
  /** The times of periods that the demand only names, such as `{ AM: "7:00-9:00" }`. */
  readonly period?: Readonly<Record<string, string>> | undefined;
  /** Multiplies all demand. */
  readonly demandScale?: RationalLike | undefined;
  /** Drop the demand that cannot reach its sink, instead of refusing it. */
  readonly dropUnreachable?: boolean | undefined;
  /**
   * `true` lets no route pass through a node at which trips start or end. By default, only the nodes
   * that are marked as centroids are closed; `false` leaves these open too.
   */
  readonly closeZones?: boolean | undefined;
  /** The ids of edges to leave out. The others keep their ids. */
  readonly close?: readonly string[] | undefined;
  /** New capacities by edge id: for all lanes together, in the unit of the file's capacities. */
  readonly capacity?: Readonly<Record<string, RationalLike>> | undefined;
  /** Changes of capacity for some time. One given as text is `edge:start:end:capacity`. */
  readonly incident?: readonly (Incident | string)[] | undefined;
  /** CSV tables of edge, start, end and capacity. */
  readonly incidents?: InputFile | readonly InputFile[] | undefined;
  /** The network's unit of time. Times that state no unit are in it, and others are converted. */
  readonly timeUnit?: TimeUnit | undefined;
  /** The unit of lengths, whatever the files say: m, km, ft or mi. */
  readonly lengthUnit?: string | undefined;
  /** The unit of speeds, whatever the files say, such as km/h, mph or m/s. */
  readonly speedUnit?: string | undefined;
  /**
   * Divides the capacities, whatever their heading says. By default they are per hour in TNTP and
   * GMNS, and per unit of time in CSV.
   */
  readonly capacityPeriod?: RationalLike | undefined;
  /** What a capacity is for. The default is a lane in GMNS, and otherwise the link. */
  readonly capacityPer?: "lane" | "link" | undefined;
  /** Stands in for a capacity that a table lacks, as if it stood there. */
  readonly defaultCapacity?: RationalLike | undefined;
  /** Stands in for a speed that a table lacks, in the unit of its other speeds. */
  readonly defaultSpeed?: RationalLike | undefined;
  /** Stands in for a transit time of 0. The default is 1/100, but none for CSV. */
  readonly zeroTime?: RationalLike | undefined;
  /** Stands in for an infinite transit time; `"drop"` drops such links and the demand cut off. */
  readonly infiniteTime?: RationalLike | "drop" | undefined;
  /**
   * Times from length and speed are rounded to multiples of this many seconds. The default is
   * 1/100; 0 keeps them exact.
   */
  readonly timePrecision?: RationalLike | undefined;
  /** Links that name their modes or uses are kept if they allow one of these. The default is car. */
  readonly modes?: readonly string[] | undefined;
  /** The names of CSV columns that are not recognised by themselves. Several amounts add up. */
  readonly column?: { readonly [role in ColumnRole]?: string | readonly string[] } | undefined;
  /** The decimal mark of CSV files whose numbers leave it open. */
  readonly decimalMark?: "point" | "comma" | undefined;
  /** Throw an `InputError` that lists the warnings, if there are any. */
  readonly strict?: boolean | undefined;
}

export interface Imported {
  readonly network: Network;
  readonly format: NetworkFormat;
  /**
   * What was understood, in a modeller's units: the typical capacity and speed, and the trips with
   * their times. It is empty for a network file that no option changes.
   */
  readonly account: readonly string[];
  /** First one text, perhaps of several lines, on all that was assumed or changed; then the warnings. */
  readonly notices: readonly string[];
  /** What is probably wrong, or was left out although it bears on the result. */
  readonly warnings: readonly string[];
  /** Whether the demand is far more than the roads can carry. The last warning then says where. */
  readonly isOverloaded: boolean;
}
