// The part of a query that follows a traveller.
import { pathThrough, routeTaken } from "@ideflow/analysis";
import { type Flow, InputError } from "@ideflow/network";
import { amount } from "../amounts.js";
import type { Row } from "../records.js";
import type { Query } from "./question.js";

export function routeRows(flow: Flow, query: Query): { trip: Row; legs: Row[] } | undefined {
  const { from, time: departure, onNotice } = query;
  if (from === undefined) return undefined;
  const to = query.to ?? query.sink ?? onlySink(flow);
  const { legs, arrival, travelTime } = routeTaken(flow, from, to, departure);
  if (!arrival) {
    onNotice(
      `the traveller is still under way at time ${amount(flow, flow.horizon, "moment")}, where the flow ends`,
    );
  }
  return {
    trip: { from, to, departure, arrival, travelTime },
    legs: legs.map(({ edge, ...times }) => ({
      edge: edge.id,
      from: edge.from,
      to: edge.to,
      ...times,
    })),
  };
}

function onlySink({ network }: Flow): string {
  if (network.sinks.length === 1) return network.sink;
  throw new InputError(`the network has ${network.sinks.length} sinks, so --from needs --to`);
}

export function pathRow(flow: Flow, query: Query): Row | undefined {
  const { time, path, nodePath } = query;
  const text = nodePath ?? path;
  if (text === undefined) return undefined;
  const ids = idsIn(text, flow);
  const through =
    nodePath !== undefined || meansNodes(flow, ids, query)
      ? pathThrough(flow, ids, time)
      : undefined;
  const travelTime = flow.pathTravelTime(through ?? ids, time);
  return {
    path: text,
    ...(through && { edges: through.map(({ id }) => id) }),
    departure: time,
    arrival: time.add(travelTime),
    travelTime,
  };
}

/** A comma separates ids, unless the list makes sense only with an id that has it. */
function idsIn(text: string, { network }: Flow): string[] {
  const known = new Set([...network.edges, ...network.nodes].map(({ id }) => id));
  const spelled = (id: string): string => (known.has(id.trim()) || !known.has(id) ? id.trim() : id);
  const pieces = text.split(",");
  if (pieces.every((piece) => known.has(spelled(piece)))) return pieces.map(spelled);
  const ids: string[] = [];
  while (pieces.length > 0) {
    const last = pieces.findLastIndex((_, i) => known.has(spelled(pieces.slice(0, i + 1).join())));
    ids.push(spelled(pieces.splice(0, Math.max(1, last + 1)).join()));
  }
  return ids;
}

/** Edges come first. If the ids are a path in neither reading, the error is about the likelier one. */
function meansNodes({ network }: Flow, ids: readonly string[], { onNotice }: Query): boolean {
  const edges = new Map(network.edges.map((edge) => [edge.id, edge]));
  const nodes = new Set(network.nodes.map(({ id }) => id));
  const joins = (isJoined: (a: string, b: string) => boolean): boolean =>
    ids.slice(1).every((id, i) => isJoined(ids[i] as string, id));
  const [edgeCount, nodeCount] = [edges, nodes].map(
    (known) => ids.filter((id) => known.has(id)).length,
  ) as [number, number];
  const isEdgePath =
    edgeCount === ids.length && joins((a, b) => edges.get(a)?.to === edges.get(b)?.from);
  const isNodePath =
    ids.length > 1 &&
    nodeCount === ids.length &&
    joins((a, b) => network.outgoing(a).some(({ to }) => to === b));
  const isNodes = !isEdgePath && (isNodePath || nodeCount > edgeCount);
  const isInDoubt = isEdgePath ? isNodePath : !isNodes && nodeCount === ids.length;
  if (isInDoubt) onNotice("--path is read as edges; if you mean nodes, use --node-path");
  return isNodes;
}
