import { InputError } from "@ideflow/network";
import { type Query, queryJson, queryText } from "@ideflow/render/text";
import { Option } from "commander";
import { repeated, type Time, time } from "../arguments.js";
import type { Command } from "../command.js";
import { readFlow } from "../input.js";
import { notice } from "../notice.js";
import { print } from "../output/files.js";

interface Flags extends Omit<Query, "time" | "onNotice"> {
  readonly time: Time;
  readonly json?: boolean;
}

export function addQuery(program: Command): void {
  program
    .command("query")
    .description("print queues, rates, labels and active edges at a time, or a route and its time")
    .argument("<flow>", "a flow file")
    .requiredOption(
      "-t, --time <time>",
      "the time, such as 7/2 or 7:30; for a route or path, the departure time",
      time,
    )
    .option("--edge <id>", "show only this edge; repeatable", repeated(String))
    .option("--node <id>", "show only this node; repeatable", repeated(String))
    .option("--sink <id>", "show this sink's rates, labels and active edges")
    .option("--from <node>", "show the route that a traveller takes from this node")
    .option("--to <node>", "the destination of that route (default: the sink)")
    .option("--path <ids>", "show the travel time along these edges or nodes, separated by commas")
    .addOption(
      new Option(
        "--node-path <ids>",
        "like --path, but the ids are always read as nodes",
      ).conflicts("path"),
    )
    .option("--json", "print exact values as JSON")
    .examples(
      "ideflow query flow.json --time 7/2",
      "ideflow query flow.json --time 2 --edge vt --node s --json",
      "ideflow query flow.json --time 1 --from s --to t",
      "ideflow query flow.json --time 1 --path sv,vt",
    )
    .action((path: string, flags: Flags) => {
      if (flags.to !== undefined && flags.from === undefined)
        throw new InputError("--to needs --from");
      const flow = readFlow(path);
      const query = { ...flags, time: flags.time(flow.network), onNotice: notice };
      return print((flags.json ? queryJson : queryText)(flow, query));
    });
}
