import type { Flow } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Command } from "commander";
import { list, nonNegative, repeated } from "../arguments.js";
import { examples } from "../help.js";
import { readFlow } from "../input.js";
import { printJson, write } from "../output/files.js";
import { table } from "../output/text.js";

interface Flags {
  readonly time: Rational;
  readonly edge?: string[];
  readonly node?: string[];
  readonly path?: string;
  readonly json?: boolean;
}

type Row = Record<string, string | boolean | Rational | null>;

export function addQuery(program: Command): void {
  program
    .command("query")
    .description("print queues, rates, labels and active edges at a time, or a path's travel time")
    .argument("<flow>", "a flow file")
    .requiredOption("-t, --time <time>", "the time; for a path, the departure", nonNegative)
    .option("--edge <id>", "only this edge; repeatable", repeated(String))
    .option("--node <id>", "only this node; repeatable", repeated(String))
    .option("--path <edges>", "the travel time along these edges, separated by commas")
    .option("--json", "print exact values as JSON")
    .addHelpText(
      "after",
      examples(
        "ideflow query flow.json --time 7/2",
        "ideflow query flow.json --time 2 --edge vt --node s --json",
        "ideflow query flow.json --time 1 --path sv,vt",
      ),
    )
    .action((path: string, flags: Flags) => {
      const flow = readFlow(path);
      const { time, json } = flags;
      const { edges, nodes, route } = query(flow, flags);
      if (!json)
        return write(undefined, [
          [edges, nodes, route]
            .filter((rows) => rows.length > 0)
            .map(rowsText)
            .join("\n"),
        ]);
      const exact = (row: Row): Row =>
        Object.fromEntries(
          Object.entries(row).map(([key, value]) => [
            key,
            value instanceof Rational ? numberText(value, flow.arithmetic) : value,
          ]),
        );
      return printJson({
        time,
        edges: edges.map(exact),
        nodes: nodes.map(exact),
        path: route.map(exact)[0],
      });
    });
}

function query(
  flow: Flow,
  { time, edge, node, path }: Flags,
): Record<"edges" | "nodes" | "route", Row[]> {
  const { network } = flow;
  const wantsAll = (edge ?? node ?? path) === undefined;
  const [active, labels] = [new Set(flow.activeEdgesAt(time)), flow.labelsAt(time)];
  const edges = (wantsAll ? network.edges : (edge ?? []).map((id) => network.edge(id))).map(
    (item) => ({
      edge: item.id,
      from: item.from,
      to: item.to,
      inflow: flow.inflow(item).at(time),
      outflow: flow.outflow(item).at(time),
      queue: flow.queue(item).at(time),
      travelTime: flow.travelTime(item).at(time),
      active: active.has(item),
    }),
  );
  const nodes = (wantsAll ? network.nodes : (node ?? []).map((id) => network.node(id))).map(
    ({ id }) => ({ node: id, label: labels.get(id) ?? null }),
  );
  if (path === undefined) return { edges, nodes, route: [] };
  const travelTime = flow.pathTravelTime(list(path), time);
  return {
    edges,
    nodes,
    route: [{ path, departure: time, arrival: time.add(travelTime), travelTime }],
  };
}

function rowsText(rows: readonly Row[]): string {
  const cell = (value: Row[string]): string => {
    if (typeof value === "boolean") return value ? "yes" : "no";
    return value instanceof Rational ? value.toDisplay() : (value ?? "none");
  };
  const heading = Object.keys(rows[0] ?? {}).map((key) => key.replace("travelTime", "travel time"));
  return table([heading, ...rows.map((row) => Object.values(row).map(cell))]);
}
