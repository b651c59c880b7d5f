import { basename } from "node:path";
import {
  type CsvOptions,
  csvChunks,
  type GeoJsonOptions,
  geoJsonChunks,
  viewerChunks,
} from "@ideflow/formats";
import { type Flow, InputError, unitsOf } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import {
  layout,
  type NetworkSvgOptions,
  networkSvg,
  networkTikz,
  type PlotSvgOptions,
  plotSvg,
  plotTikz,
  reportChunks,
} from "@ideflow/render";
import { amount } from "@ideflow/render/text";
import { nonNegative, positive, repeated, whole } from "../arguments.js";
import type { Command } from "../command.js";
import { readFlow } from "../input.js";
import { aboutFlow } from "../output/about.js";
import { write } from "../output/files.js";
import { notice } from "../text.js";

/** Each format, and the ends of the file names that stand for it. The first that fits counts. */
const FORMATS = {
  csv: /\.csv$/,
  geojson: /\.geo\.?json$/,
  viewer: /\.json$/,
  svg: /\.svg$/,
  tikz: /\.(tex|tikz)$/,
  html: /\.html?$/,
};

type Format = keyof typeof FORMATS;

interface Flags extends CsvOptions, GeoJsonOptions, NetworkSvgOptions {
  readonly format?: Format;
  readonly output?: string;
  readonly plot?: PlotSvgOptions["plot"];
  readonly edge?: string[];
  readonly node?: string[];
  readonly title?: string;
}

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write a flow as a table, a map layer, a picture, a report or a viewer file")
    .argument("<flow>", "a flow file")
    .choice(
      "--format <format>",
      "what to write (default: by the output's extension)",
      Object.keys(FORMATS).join(" "),
    )
    .option("-o, --output <file>", "instead of standard output")
    .option("--sink <id>", "only this sink's flow, labels and active edges")
    .choice(
      "--table <table>",
      "csv: which table (default: edges)",
      "edges labels totals intervals trips",
    )
    .option(
      "--interval <length>",
      "csv: for intervals and trips (default: 15 minutes, or about a tenth of the time)",
      positive,
    )
    .option("--exact", "csv: fractions instead of decimals")
    .option("--crs <system>", "geojson: the system of the network's coordinates, such as EPSG:3735")
    .option(
      "-t, --time <time>",
      "svg, tikz: draw the network at this time (default: the longest queue's peak; with many queues, when most waits)",
      nonNegative,
    )
    .choice("--plot <quantity>", "svg, tikz: plot this over time instead", "queues rates labels")
    .option("--edge <id>", "svg, tikz: plot this edge; repeatable", repeated(String))
    .option("--node <id>", "svg, tikz: plot this node's label; repeatable", repeated(String))
    .option("--width <pixels>", "svg, tikz: (default: 800, or 460 for tikz)", whole)
    .option("--title <text>", "html: the heading")
    .examples(
      "ideflow export flow.json --table trips --interval 15 -o trips.csv",
      "ideflow export flow.json -o roads.geojson",
      "ideflow export flow.json --time 6.5 -o network.svg",
      "ideflow export flow.json --format tikz --plot queues --edge vt --edge wx",
      "ideflow export flow.json -o report.html",
    )
    .action((path: string, flags: Flags) => {
      const format = formatOf(flags);
      checkFlags(format, flags);
      const title = flags.title ?? (path === "-" ? undefined : basename(path));
      return write(flags.output, chunks(readFlow(path), format, { ...flags, title }));
    });
}

function formatOf({ format, output = "", table }: Flags): Format {
  const name = output.toLowerCase().replace(/\.gz$/, "");
  const byName = (Object.keys(FORMATS) as Format[]).find((key) => FORMATS[key].test(name));
  const found = format ?? byName ?? (table && "csv");
  if (found) return found;
  throw new InputError(
    "say what to write, with --format, --table, or an output whose name ends in " +
      ".csv, .geojson, .svg, .tex or .html",
  );
}

/** An option that would have no effect is refused. */
function checkFlags(format: Format, flags: Flags): void {
  const { plot, table } = flags;
  const isPicture = format === "svg" || format === "tikz";
  const needs: [keyof Flags, boolean, string][] = [
    ["table", format === "csv", "--format csv"],
    ["exact", format === "csv", "--format csv"],
    ["interval", table === "intervals" || table === "trips", "--table intervals or trips"],
    ["crs", format === "geojson", "--format geojson"],
    ["title", format === "html", "--format html"],
    ["sink", format !== "html", "another format; a report lets its reader choose the sink"],
    ["plot", isPicture, "--format svg or tikz"],
    ["width", isPicture, "--format svg or tikz"],
    ["time", isPicture && !plot, "--format svg or tikz, without --plot"],
    ["edge", plot === "queues" || plot === "rates", "--plot queues or rates"],
    ["node", plot === "labels", "--plot labels"],
  ];
  for (const [flag, applies, need] of needs) {
    if (flags[flag] !== undefined && !applies) throw new InputError(`--${flag} needs ${need}`);
  }
  if ((flags.width ?? Infinity) < 200) throw new InputError("--width must be at least 200");
}

function chunks(flow: Flow, format: Format, flags: Flags): Iterable<string> {
  const { plot, sink, width } = flags;
  const plotted = plot && { plot, ids: flags.edge ?? flags.node, sink, width };
  switch (format) {
    case "csv":
      return tableChunks(flow, flags);
    case "geojson":
      return geoJsonChunks(flow, { ...flags, onNotice: notice });
    case "viewer":
      return viewerChunks(flow, layout(flow.network), flags);
    case "svg":
      return [plotted ? plotSvg(flow, plotted) : networkSvg(flow, flags)];
    case "tikz":
      return [plotted ? plotTikz(flow, plotted) : networkTikz(flow, flags)];
    case "html":
      return reportChunks(flow, { title: flags.title, about: aboutFlow(flow) });
  }
}

/** The names of a table's columns are fixed, so what else there is to know goes into notices. */
function* tableChunks(flow: Flow, flags: Flags): Generator<string> {
  yield* csvChunks(flow, flags);
  const units = Object.entries(unitsOf(flow.network)).filter(([, unit]) => unit);
  if (units.length > 0)
    notice(units.map(([quantity, unit]) => `${quantity}s are in ${unit}`).join(", "));
  if (flags.exact && flow.arithmetic === "float")
    notice("the flow is approximate, so its figures are decimals");
  if (flags.table !== "trips") return;
  if (flow.until)
    notice(
      `trips that have not all arrived by time ${amount(flow, flow.until, "moment")} have no times`,
    );
  if (!dynamicsOf(flow).knowsSinks) {
    notice(
      "the flow has only each edge's total, so travel_time follows the ways that are shortest at " +
        "each moment; solve with --by-sink to follow each sink's own flow",
    );
  }
}
