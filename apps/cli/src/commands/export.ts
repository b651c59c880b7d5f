import { basename } from "node:path";
import { type CsvOptions, csvChunks, viewerChunks } from "@ideflow/formats";
import { type Flow, InputError } from "@ideflow/network";
import {
  layout,
  type NetworkSvgOptions,
  networkSvg,
  type PlotSvgOptions,
  plotSvg,
  reportChunks,
} from "@ideflow/render";
import { type Command, Option } from "commander";
import { nonNegative, repeated, whole } from "../arguments.js";
import { examples } from "../help.js";
import { readFlow } from "../input.js";
import { write } from "../output/files.js";

interface Flags extends CsvOptions, NetworkSvgOptions {
  readonly format: "csv" | "viewer" | "svg" | "html";
  readonly output?: string;
  readonly plot?: PlotSvgOptions["plot"];
  readonly edge?: string[];
  readonly node?: string[];
  readonly title?: string;
}

export function addExport(program: Command): void {
  program
    .command("export")
    .description("write a flow as a table, a picture, a report or a viewer file")
    .argument("<flow>", "a flow file")
    .addOption(
      new Option("--format <format>", "what to write")
        .choices(["csv", "viewer", "svg", "html"])
        .makeOptionMandatory(),
    )
    .option("-o, --output <file>", "instead of standard output")
    .addOption(
      new Option("--table <table>", "csv: which table (default: edges)").choices([
        "edges",
        "labels",
        "totals",
      ]),
    )
    .option("--exact", "csv: fractions instead of decimals")
    .option(
      "-t, --time <time>",
      "svg: draw the network at this time (default: the worst queue's peak)",
      nonNegative,
    )
    .addOption(
      new Option("--plot <quantity>", "svg: plot this over time instead").choices([
        "queues",
        "rates",
        "labels",
      ]),
    )
    .option("--edge <id>", "svg: plot this edge; repeatable", repeated(String))
    .option("--node <id>", "svg: plot this node's label; repeatable", repeated(String))
    .option("--width <pixels>", "svg: (default: 800)", whole)
    .option("--title <text>", "html: the heading")
    .addHelpText(
      "after",
      examples(
        "ideflow export flow.json --format csv --table totals -o totals.csv",
        "ideflow export flow.json --format svg --time 6.5 -o network.svg",
        "ideflow export flow.json --format svg --plot queues --edge vt --edge wx -o queues.svg",
        "ideflow export flow.json --format html -o report.html",
      ),
    )
    .action((path: string, flags: Flags) => {
      checkFlags(flags);
      const title = flags.title ?? (path === "-" ? undefined : basename(path));
      return write(flags.output, chunks(readFlow(path), { ...flags, title }));
    });
}

/** An option that would have no effect is refused. */
function checkFlags(flags: Flags): void {
  const { format, plot } = flags;
  const needs: [keyof Flags, boolean, string][] = [
    ["table", format === "csv", "--format csv"],
    ["exact", format === "csv", "--format csv"],
    ["title", format === "html", "--format html"],
    ["plot", format === "svg", "--format svg"],
    ["width", format === "svg", "--format svg"],
    ["time", format === "svg" && !plot, "--format svg, without --plot"],
    ["edge", plot === "queues" || plot === "rates", "--plot queues or rates"],
    ["node", plot === "labels", "--plot labels"],
  ];
  for (const [flag, applies, need] of needs) {
    if (flags[flag] !== undefined && !applies) throw new InputError(`--${flag} needs ${need}`);
  }
  if ((flags.width ?? Infinity) < 200) throw new InputError("--width must be at least 200");
}

function chunks(flow: Flow, flags: Flags): Iterable<string> {
  const { format, plot, width } = flags;
  if (format === "csv") return csvChunks(flow, flags);
  if (format === "viewer") return viewerChunks(flow, layout(flow.network));
  if (format === "html") return reportChunks(flow, flags);
  return [
    plot ? plotSvg(flow, { plot, ids: flags.edge ?? flags.node, width }) : networkSvg(flow, flags),
  ];
}
