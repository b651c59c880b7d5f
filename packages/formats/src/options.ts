import type { InflowSpec, Network } from "@ideflow/network";
import type { RationalLike } from "@ideflow/rational";
import type { Bytes } from "./text/decode.js";

export interface InputFile {
  /** For messages, and as a hint at the format. */
  readonly name: string;
  readonly content: Bytes | string;
}

export type NetworkFormat = "json" | "tntp" | "csv" | "matsim" | "gmns";

export type TimeUnit = "s" | "min" | "h" | "d";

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
  /** Trip tables in TNTP or CSV, which add up. They take the place of a GMNS `demand.csv`. */
  readonly trips?: InputFile | readonly InputFile[] | undefined;
  /** Further tables of inflows or trips. */
  readonly inflows?: InputFile | readonly InputFile[] | undefined;
  /** Further inflows. */
  readonly inflow?: readonly InflowSpec[] | undefined;
  /** Coordinates, as a TNTP node file, a CSV table or GeoJSON points. */
  readonly nodes?: InputFile | undefined;
  /** The system of the coordinates, such as `"EPSG:32619"`. */
  readonly crs?: string | undefined;
  /** Trips without times enter on [0, this). The default is an hour, or 60 in an unknown unit. */
  readonly demandDuration?: RationalLike | undefined;
  /**
   * Spreads trips without times: a CSV table of start, end and share, or the shares of equal parts
   * of `demandDuration`.
   */
  readonly profile?: InputFile | readonly RationalLike[] | undefined;
  /** Multiplies all demand. */
  readonly demandScale?: RationalLike | undefined;
  /** Drop the demand that cannot reach its sink, instead of refusing it. */
  readonly dropUnreachable?: boolean | undefined;
  /** Closes the nodes at which trips start or end to through traffic. */
  readonly closeZones?: boolean | undefined;
  /** The ids of edges to leave out. The others keep their ids. */
  readonly close?: readonly string[] | undefined;
  /** New capacities by edge id: for all lanes together, in the unit of the file's capacities. */
  readonly capacity?: Readonly<Record<string, RationalLike>> | undefined;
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
  /** The names of CSV columns that are not recognised by themselves. */
  readonly column?: { readonly [role in ColumnRole]?: string } | undefined;
  /** The decimal mark of CSV files whose numbers leave it open. */
  readonly decimalMark?: "point" | "comma" | undefined;
}

export interface Imported {
  readonly network: Network;
  readonly format: NetworkFormat;
  /** An account of what was assumed, changed or dropped, which may have several lines; then warnings. */
  readonly notices: readonly string[];
  /** Whether the demand is far more than the roads can carry. The last notice then says where. */
  readonly isOverloaded: boolean;
}
