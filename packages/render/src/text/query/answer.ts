// The answer to a query, for people and as JSON.
import type { Flow } from "@ideflow/network";
import { amount, statedUnits } from "../amounts.js";
import { capitalised } from "../format.js";
import { kindText, statedEquilibrium } from "../kinds.js";
import { type Row, rowJson, rowsText } from "../records.js";
import type { Query } from "./question.js";
import { pathRow, routeRows } from "./routes.js";
import { stateRows } from "./state.js";

export function queryText(flow: Flow, query: Query): string {
  const { edges, nodes } = stateRows(flow, query);
  const [path, route] = [pathRow(flow, query), routeRows(flow, query)];
  const tables = [edges, nodes, path && [path], route && [route.trip], route?.legs];
  return [
    `${capitalised(kindText(flow))} at time ${amount(flow, query.time, "moment")}\n`,
    ...tables.flatMap((rows) => (rows?.length ? rowsText(rows, flow.network) : [])),
  ].join("\n");
}

export function queryJson(flow: Flow, query: Query): object {
  const { edges, nodes } = stateRows(flow, query);
  const [path, route] = [pathRow(flow, query), routeRows(flow, query)];
  const json = (row: Row): Row => rowJson(row, flow);
  return {
    time: query.time,
    equilibrium: statedEquilibrium(flow.equilibrium),
    sink: query.sink,
    units: statedUnits(flow.network),
    edges: edges.map(json),
    nodes: nodes.map(json),
    path: path && json(path),
    route: route && { ...json(route.trip), legs: route.legs.map(json) },
  };
}
