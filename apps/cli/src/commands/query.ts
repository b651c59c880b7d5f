import { chosenSinks, edgeStateAt } from "@ideflow/analysis/internal";
import { type Flow, InputError } from "@ideflow/network";
import { dynamicsOf } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import {
  amount,
  capitalised,
  kindText,
  type Row,
  rowJson,
  rowsText,
  statedEquilibrium,
  statedUnits,
} from "@ideflow/render/text";
import { Option } from "commander";
import { repeated, type Time, time as timeOption } from "../arguments.js";
import type { Command } from "../command.js";
import { readFlow } from "../input.js";
import { print } from "../output/files.js";
import { notice } from "../text.js";
import { pathRow, routeRows } from "./query-routes.js";

interface Flags {
  readonly time: Rational;
  readonly edge?: string[];
  readonly node?: string[];
  readonly sink?: string;
  readonly path?: string;
  readonly nodePath?: string;
  readonly from?: string;
  readonly to?: string;
  readonly json?: boolean;
}

/** The labels and active edges of more sinks would bury the rest of the answer. */
const MOST_SINKS_SHOWN = 8;

export function addQuery(program: Command): void {
  program
    .command("query")
    .description("print queues, rates, labels and active edges at a time, or a route and its time")
    .argument("<flow>", "a flow file")
    .requiredOption(
      "-t, --time <time>",
      "the time, such as 7/2 or 7:30; for a route or path, the departure time",
      timeOption,
    )
    .option("--edge <id>", "only this edge; repeatable", repeated(String))
    .option("--node <id>", "only this node; repeatable", repeated(String))
    .option("--sink <id>", "this sink's rates, labels and active edges")
    .option("--from <node>", "show the route that a traveller takes from this node")
    .option("--to <node>", "the destination of that route (default: the sink)")
    .option("--path <ids>", "the travel time along these edges or nodes, separated by commas")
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
    .action((file: string, given: Omit<Flags, "time"> & { time: Time }) => {
      if (given.to !== undefined && given.from === undefined)
        throw new InputError("--to needs --from");
      const flow = readFlow(file);
      const flags = { ...given, time: given.time(flow.network) };
      const { time, from } = flags;
      const { edges, nodes } = stateRows(flow, flags);
      const path = pathRow(flow, flags);
      const route =
        from === undefined ? undefined : routeRows(flow, from, destination(flow, flags), time);
      if (!flags.json) {
        const tables = [edges, nodes, path && [path], route && [route.trip], route?.legs];
        const texts = tables.flatMap((rows) => (rows?.length ? rowsText(rows, flow.network) : []));
        const heading = `${capitalised(kindText(flow))} at time ${amount(flow, time, "moment")}\n`;
        return print([heading, ...texts].join("\n"));
      }
      const json = (row: Row): Row => rowJson(row, flow);
      return print({
        time,
        equilibrium: statedEquilibrium(flow.equilibrium),
        sink: flags.sink,
        units: statedUnits(flow.network),
        edges: edges.map(json),
        nodes: nodes.map(json),
        path: path && json(path),
        route: route && { ...json(route.trip), legs: route.legs.map(json) },
      });
    });
}

function destination({ network }: Flow, { to, sink }: Flags): string {
  const named = to ?? sink;
  if (named !== undefined) return named;
  if (network.sinks.length === 1) return network.sink;
  throw new InputError(`the network has ${network.sinks.length} sinks, so --from needs --to`);
}

function stateRows(flow: Flow, flags: Flags): Record<"edges" | "nodes", Row[]> {
  const { network } = flow;
  const { time, edge, node, sink } = flags;
  const wantsAll = (edge ?? node ?? flags.path ?? flags.nodePath ?? flags.from) === undefined;
  const edges = wantsAll ? network.edges : (edge ?? []).map((id) => network.edge(id));
  const nodes = wantsAll ? network.nodes : (node ?? []).map((id) => network.node(id));
  const sinks = chosenSinks(network, sink);
  const shown = sinks.length <= MOST_SINKS_SHOWN ? sinks : [];
  const part = dynamicsOf(flow).knowsSinks ? sink : undefined;
  if (edges.length > 0 && shown !== sinks) {
    notice(`there are ${sinks.length} sinks; --sink shows the labels and active edges of one`);
  }
  if (edges.length > 0 && part !== sink) {
    notice("the rates are those of all sinks; solve with --by-sink to keep each sink's flow");
  }
  if (flow.until && flow.equilibrium === "dynamic")
    notice(
      "the flow is partial, so labels and routes that reach beyond its end are only a forecast",
    );

  const active = shown.map((id) => new Set(edges.length > 0 ? flow.activeEdgesAt(time, id) : []));
  return {
    edges: edges.map((item) => {
      const activeFor = shown.filter((_, i) => active[i]?.has(item));
      return {
        edge: item.id,
        from: item.from,
        to: item.to,
        ...edgeStateAt(flow, item, time, part),
        ...(shown.length > 0 && { active: activeFor.length > 0 }),
        ...(shown.length > 1 && { activeFor }),
      };
    }),
    nodes: (wantsAll ? shown : node ? sinks : []).flatMap((target) => {
      const labels = flow.labelsAt(time, target);
      return nodes.map(({ id }) => ({
        node: id,
        ...(sinks.length > 1 && { sink: target }),
        label: labels.get(id) ?? null,
      }));
    }),
  };
}
