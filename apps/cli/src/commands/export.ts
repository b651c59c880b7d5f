import { basename } from "node:path";
import {
  type CsvOptions,
  csvChunks,
  type GeoJsonOptions,
  geoJsonChunks,
  viewerChunks,
} from "@ideflow/formats";
import { type Flow, InputError, Network, unitsOf } from "@ideflow/network";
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
import { duration, repeated, type Time, time, whole } from "../arguments.js";
import type { Command } from "../command.js";
import { readFlow, readFlowOrNetwork } from "../input.js";
import { notice } from "../notice.js";
import { aboutFlow } from "../output/about.js";
import { write } from "../output/files.js";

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

interface Options extends CsvOptions, GeoJsonOptions, NetworkSvgOptions {
  readonly format?: Format;
  readonly output?: string;
  readonly plot?: PlotSvgOptions["plot"];
  readonly edge?: string[];
  readonly node?: string[];
  readonly title?: string;
}

type Flags = Omit<Options, "time" | "interval"> & {
  readonly time?: Time;
  readonly interval?: Time;
};

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write a flow as a table, a map layer, a picture or a report, or draw a network")
    .argument("<file>", "a flow file; for svg and tikz, a network file will do")
    .choice(
      "--format <format>",
      "what to write (default: by the output's extension)",
      Object.keys(FORMATS).join(" "),
    )
    .option("-o, --output <file>", "write to this file (default: standard output)")
    .option("--sink <id>", "show only this sink's flow, labels and active edges")
    .choice(
      "--table <table>",
      "csv: which table (default: edges)",
      "edges labels totals intervals trips",
    )
    .option(
      "--interval <length>",
      "csv: the length of an interval in the tables intervals and trips (default: 15 minutes, or about a tenth of the time)",
      duration,
    )
    .option("--exact", "csv: write fractions instead of decimals")
    .option("--crs <system>", "geojson: the system of the network's coordinates, such as EPSG:3735")
    .option(
      "-t, --time <time>",
      "svg, tikz: draw the network at this time (default: when the queues are worst)",
      time,
    )
    .choice(
      "--whole-period <measure>",
      "svg, tikz: colour the edges by this figure of the whole period instead",
      "total-delay volume-over-capacity",
    )
    .choice("--plot <quantity>", "svg, tikz: plot this over time instead", "queues rates labels")
    .option("--edge <id>", "svg, tikz: plot this edge; repeatable", repeated(String))
    .option("--node <id>", "svg, tikz: plot this node's label; repeatable", repeated(String))
    .option("--width <pixels>", "svg, tikz: the width (default: 800, or 460 for tikz)", whole)
    .option("--title <text>", "html: the heading")
    .examples(
      "ideflow export flow.json --table trips --interval 15 -o trips.csv",
      "ideflow export flow.json -o roads.geojson",
      "ideflow export flow.json --time 6.5 -o network.svg",
      "ideflow export flow.json --format tikz --plot queues --edge vt --edge wx",
      "ideflow export flow.json -o report.html",
      "ideflow export network.json -o network.tex",
    )
    .action((path: string, flags: Flags) => {
      const format = formatOf(flags);
      checkFlags(format, flags);
      const title = flags.title ?? (path === "-" ? undefined : basename(path));
      const isDrawing = (format === "svg" || format === "tikz") && !flags.plot;
      const subject = isDrawing ? readFlowOrNetwork(path) : readFlow(path);
      const network = subject instanceof Network ? subject : subject.network;
      const options = {
        ...flags,
        title,
        time: flags.time?.(network),
        interval: flags.interval?.(network),
        onNotice: notice,
      };
      if (!isDrawing) return write(flags.output, chunks(subject as Flow, format, options));
      return write(flags.output, [(format === "svg" ? networkSvg : networkTikz)(subject, options)]);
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
    ["wholePeriod", isPicture && !plot, "--format svg or tikz, without --plot"],
    ["edge", plot === "queues" || plot === "rates", "--plot queues or rates"],
    ["node", plot === "labels", "--plot labels"],
  ];
  for (const [flag, applies, need] of needs) {
    const name = flag.replace(/[A-Z]/, "-$&").toLowerCase();
    if (flags[flag] !== undefined && !applies) throw new InputError(`--${name} needs ${need}`);
  }
  if ((flags.width ?? Infinity) < 200) throw new InputError("--width must be at least 200");
}

function chunks(flow: Flow, format: Format, options: Options): Iterable<string> {
  const { plot = "queues", edge, node, sink, width, title } = options;
  switch (format) {
    case "csv":
      return tableChunks(flow, options);
    case "geojson":
      return geoJsonChunks(flow, options);
    case "viewer":
      return viewerChunks(flow, layout(flow.network), options);
    case "svg":
    case "tikz":
      return [
        (format === "svg" ? plotSvg : plotTikz)(flow, { plot, ids: edge ?? node, sink, width }),
      ];
    case "html":
      return reportChunks(flow, { title, about: aboutFlow(flow) });
  }
}

/** The names of a table's columns are fixed, so what else there is to know goes into notices. */
function* tableChunks(flow: Flow, options: Options): Generator<string> {
  yield* csvChunks(flow, options);
  const units = Object.entries(unitsOf(flow.network)).filter(([, unit]) => unit);
  if (units.length > 0)
    notice(units.map(([quantity, unit]) => `${quantity}s are in ${unit}`).join(", "));
  if (options.exact && flow.arithmetic === "float")
    notice("the flow is approximate, so its figures are decimals");
  if (options.table === "trips" && flow.until) {
    const end = amount(flow, flow.until, "moment");
    notice(`trips that have not all arrived by time ${end} have no travel times`);
  }
}
