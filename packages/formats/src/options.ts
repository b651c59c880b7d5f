import type { InflowSpec, Network } from "@ideflow/network";
import type { RationalLike } from "@ideflow/rational";
import type { Bytes } from "./text/decode.js";

export interface InputFile {
  /** For messages, and as a hint at the format. */
  readonly name: string;
  readonly content: Bytes | string;
}

export type NetworkFormat = "json" | "tntp" | "csv" | "matsim";

/** What a column of a CSV file can hold. */
export type ColumnRole =
  "id" | "from" | "to" | "capacity" | "transitTime" | "node" | "start" | "end" | "rate" | "x" | "y";

/** Messages name these options as the command line spells them: `zeroTime` is `--zero-time`. */
export interface ImportOptions {
  /** By default the format is told from the content and the name. */
  readonly inputFormat?: NetworkFormat | undefined;
  /** For files that do not mark theirs. By default UTF-8, or else Windows-1252. */
  readonly encoding?: string | undefined;
  /** Picks destinations; by default all are taken. A single one is also that of plain inflows. */
  readonly sink?: string | readonly string[] | undefined;
  /** A TNTP trip table. */
  readonly trips?: InputFile | undefined;
  /** A CSV table of inflows. */
  readonly inflows?: InputFile | undefined;
  /** Further inflows. */
  readonly inflow?: readonly InflowSpec[] | undefined;
  /** Coordinates, as a TNTP node file or a CSV table. */
  readonly nodes?: InputFile | undefined;
  /** Trips enter on [0, this). The default is 60. */
  readonly demandDuration?: RationalLike | undefined;
  /** Multiplies all demand. */
  readonly demandScale?: RationalLike | undefined;
  /** Drop the demand that cannot reach the sink, instead of refusing it. */
  readonly dropUnreachable?: boolean | undefined;
  /** Divides the capacities. The default is 60 for TNTP and 1 for CSV. */
  readonly capacityPeriod?: RationalLike | undefined;
  /** Stands in for a transit time of 0. The default is 1/100, but none for CSV. */
  readonly zeroTime?: RationalLike | undefined;
  /** Stands in for an infinite transit time; `"drop"` drops such links and the demand cut off. */
  readonly infiniteTime?: RationalLike | "drop" | undefined;
  /** MATSim times are rounded to multiples of this. The default is 1/100; 0 keeps them exact. */
  readonly timePrecision?: RationalLike | undefined;
  /** MATSim links are kept if they allow one of these. The default is car. */
  readonly modes?: readonly string[] | undefined;
  /** The names of CSV columns that are not recognised by themselves. */
  readonly column?: { readonly [role in ColumnRole]?: string } | undefined;
  /** The decimal mark of CSV files whose numbers leave it open. */
  readonly decimalMark?: "point" | "comma" | undefined;
}

export interface Imported {
  readonly network: Network;
  readonly format: NetworkFormat;
  /** What was assumed, changed or dropped, and what looks wrong. */
  readonly notices: readonly string[];
}
