import { basename } from "node:path";
import { compareFlows, compareTrips } from "@ideflow/analysis";
import { comparisonChunks } from "@ideflow/render";
import { comparisonJson, comparisonText } from "@ideflow/render/text";
import { duration, type Time, whole } from "../arguments.js";
import type { Command } from "../command.js";
import { readFlow } from "../input.js";
import { print, write } from "../output/files.js";

interface Flags {
  readonly top?: number;
  readonly interval?: Time;
  readonly json?: boolean;
  readonly report?: string;
}

export function addCompare(program: Command): void {
  program
    .command("compare")
    .description("show how travel times change from one flow to another, and who gains and loses")
    .argument("<before>", "a flow file")
    .argument("<after>", "another flow file; its edges, demand and kind of equilibrium may differ")
    .option(
      "--top <count>",
      "list this many edges and trips that gain, and as many that lose (default: 5; in JSON, all)",
      whole,
    )
    .option(
      "--interval <length>",
      "group trips by departure time, in intervals of this length",
      duration,
    )
    .option("--json", "print the figures as JSON")
    .option("--report <file>", "write an HTML page that maps the difference")
    .examples(
      "ideflow solve examples/braess.json -o before.json",
      "ideflow solve examples/braess.json --close shortcut -o after.json",
      "ideflow compare before.json after.json --report change.html",
    )
    .action(async (first: string, second: string, flags: Flags) => {
      const [before, after] = [readFlow(first), readFlow(second)];
      const comparison = {
        ...compareFlows(before, after),
        trips: compareTrips(before, after, { interval: flags.interval?.(after.network) }),
        flows: [before, after] as const,
      };
      const result = (flags.json ? comparisonJson : comparisonText)(comparison, flags.top);
      await print(result, flags.report);
      if (flags.report === undefined) return;
      const title = `From ${basename(first)} to ${basename(second)}`;
      await write(
        flags.report,
        comparisonChunks(before, after, { title, trips: comparison.trips }),
      );
    });
}
