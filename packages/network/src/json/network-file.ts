import { Rational } from "@ideflow/rational";
import type * as z from "zod/mini";
import { InputError, quote, suggestion, within } from "../errors.js";
import { memoize } from "../functions/memoize.js";
import { rateIn } from "../model/demand.js";
import { Network } from "../model/network.js";
import type {
  Demand,
  DemandSpec,
  Edge,
  InflowSpec,
  Json,
  JsonObject,
  Node,
  Period,
  PeriodSpec,
} from "../model/types.js";
import { each, toProfile } from "../model/validate.js";
import { NumberLiteral, parseJson, type Text } from "./parse.js";
import {
  checkFile,
  networkSchema,
  networkWithProfilesSchema,
  type Scalar,
  textOf,
  type Version,
} from "./schema.js";
import { listChunks } from "./write.js";

type NetworkFile = z.output<ReturnType<typeof networkWithProfilesSchema>>;

/** Up to this many inflows are listed one by one, which older releases can read too. */
const MOST_LISTED_INFLOWS = 10_000;

/**
 * Reads a network file. Numbers mean exactly the decimal that is written.
 *
 * @throws InputError naming the line or the key, and the cause.
 */
export function parseNetwork(text: Text): Network {
  return toNetwork(parseJson(text));
}

/** Writes a network file in pieces; `[...networkChunks(network)].join("")` is the whole text. */
export function* networkChunks(network: Network): Generator<string> {
  yield* nestedNetworkChunks(network, "");
  yield "\n";
}

export function toNetwork(value: unknown): Network {
  // The schema without profiles is quicker, which matters for a large trip table.
  const file: NetworkFile = Object(value).profiles
    ? checkFile("network", networkWithProfilesSchema(), value)
    : checkFile("network", networkSchema(), value);
  const coordinate = (place: string, number: Scalar | undefined): number | undefined =>
    number === undefined || typeof number === "number"
      ? number
      : within(place, () => Rational.from(textOf(number)).toNumber());
  return new Network({
    sink: optionalText(file.sink),
    nodes: file.nodes?.map(({ id, x, y, through }, i) => ({
      id: textOf(id),
      x: coordinate(`nodes[${i}].x`, x),
      y: coordinate(`nodes[${i}].y`, y),
      through,
    })),
    edges: file.edges.map(({ id, from, to, capacity, transitTime, changes }) => ({
      id: optionalText(id),
      from: textOf(from),
      to: textOf(to),
      capacity: textOf(capacity),
      transitTime: textOf(transitTime),
      changes: changes?.map((change) => ({
        ...timesOf(change),
        capacity: textOf(change.capacity),
      })),
    })),
    inflows: demandOf(file),
    meta: within("meta", () => plain(file.meta ?? {}) as JsonObject),
  });
}

function demandOf({ profiles = [], inflows }: NetworkFile): (InflowSpec | DemandSpec)[] {
  const byId = new Map<string, readonly PeriodSpec[]>();
  each("profiles", profiles, ({ id, periods }) => {
    if (byId.has(textOf(id))) throw new InputError("an earlier profile has the same id");
    const specs = periods.map((period) => ({ ...timesOf(period), rate: textOf(period.rate) }));
    byId.set(textOf(id), toProfile(specs));
  });
  return inflows.map((inflow, i) => {
    const [node, sink] = [textOf(inflow.node), optionalText(inflow.sink)];
    const required = (key: "start" | "rate" | "profile" | "factor"): string => {
      if (inflow[key] !== undefined) return textOf(inflow[key]);
      const what = key === "profile" ? "an id" : "a number";
      throw new InputError(`inflows[${i}].${key} is missing; give ${what}`);
    };
    if ((inflow.profile ?? inflow.factor) === undefined) {
      const end = optionalText(inflow.end ?? undefined);
      return { node, sink, start: required("start"), end, rate: required("rate") };
    }
    if ((inflow.start ?? inflow.end ?? inflow.rate) !== undefined) {
      throw new InputError(`inflows[${i}]: give either start, end and rate, or profile and factor`);
    }
    const id = required("profile");
    const profile = byId.get(id);
    if (profile) return { node, sink, factor: required("factor"), profile };
    throw new InputError(
      `inflows[${i}]: there is no profile ${quote(id)}${suggestion(id, byId.keys())}`,
    );
  });
}

function timesOf({ start, end }: { start: Scalar; end?: Scalar | null }): Omit<PeriodSpec, "rate"> {
  return { start: textOf(start), end: optionalText(end ?? undefined) };
}

function optionalText(value: Scalar | undefined): string | undefined {
  return value === undefined ? value : textOf(value);
}

/** A number that no double holds becomes its text, so that no digit is lost. */
function plain(value: unknown): Json {
  if (value instanceof NumberLiteral) {
    const double = Number(value.text);
    return Number.isFinite(double) && Rational.from(value.text).equals(double)
      ? double
      : value.text;
  }
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object" || value === null) return value as Json;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

/** The oldest version of the format that can hold a network. */
export function versionFor(network: Network): Version {
  const { sinks, nodes, hasCapacityChanges } = network;
  if (hasCapacityChanges || sharedProfiles(network).size > 0) return 3;
  return sinks.length === 1 && nodes.every(({ through }) => through !== false) ? 1 : 2;
}

/** The profiles that the file stores once, each with its id. */
function sharedProfiles({ demand }: Network): Map<Demand["profile"], number> {
  const ids = new Map<Demand["profile"], number>();
  let inflows = 0;
  for (const { profile } of demand) {
    inflows += profile.length;
    if (profile.length > 1 && !ids.has(profile)) ids.set(profile, ids.size + 1);
  }
  return inflows > MOST_LISTED_INFLOWS ? ids : new Map();
}

export function* nestedNetworkChunks(network: Network, outer: string): Generator<string> {
  const indent = `${outer}  `;
  yield `{\n${indent}"format": "ideflow-network",\n${indent}"version": ${versionFor(network)},\n`;
  if (network.sinks.length === 1) yield `${indent}"sink": ${json(network.sink)},\n`;
  yield `${indent}"nodes": `;
  yield* listChunks(network.nodes, indent, nodeLine);
  yield `,\n${indent}"edges": `;
  yield* listChunks(network.edges, indent, edgeLine);
  const profiles = sharedProfiles(network);
  if (profiles.size > 0) {
    yield `,\n${indent}"profiles": `;
    yield* listChunks([...profiles], indent, function* ([periods, id]) {
      yield `{ "id": "${id}", "periods": `;
      yield* listChunks(periods, `${indent}  `, (period) => `{ ${periodText(period)} }`);
      yield " }";
    });
  }
  yield `,\n${indent}"inflows": `;
  yield* listChunks(network.demand, indent, demandWriter(network, profiles, `,\n${indent}  `));
  yield `,\n${indent}"meta": ${JSON.stringify(network.meta)}\n${outer}}`;
}

const json = JSON.stringify;

function nodeLine({ id, x, y, through }: Node): string {
  const position = x === undefined ? "" : `, "x": ${x}, "y": ${y}`;
  return `{ "id": ${json(id)}${position}${through === false ? `, "through": false` : ""} }`;
}

function edgeLine({ id, from, to, capacity, transitTime, changes }: Edge): string {
  const ends = `"from": ${json(from)}, "to": ${json(to)}`;
  const items = changes?.map((each) => `{ ${timesText(each)}, "capacity": "${each.capacity}" }`);
  const rest = items ? `, "changes": [${items.join(", ")}]` : "";
  return `{ "id": ${json(id)}, ${ends}, "capacity": "${capacity}", "transitTime": "${transitTime}"${rest} }`;
}

/** Writes an item of the demand as one inflow with a profile, or as one inflow for each period. */
function demandWriter(
  { sinks }: Network,
  profileIds: ReadonlyMap<Demand["profile"], number>,
  separator: string,
): (demand: Demand) => string {
  const times = memoize(timesText);
  return ({ node, sink, factor, profile }) => {
    const pair = `"node": ${json(node)}${sinks.length > 1 ? `, "sink": ${json(sink)}` : ""}`;
    const id = profileIds.get(profile);
    if (id) return `{ ${pair}, "profile": "${id}", "factor": "${factor}" }`;
    const line = (period: Period): string =>
      `{ ${pair}, ${times(period)}, "rate": "${rateIn(period, factor)}" }`;
    return profile.length === 1 ? line(profile[0] as Period) : profile.map(line).join(separator);
  };
}

function periodText(period: Period): string {
  return `${timesText(period)}, "rate": "${period.rate}"`;
}

function timesText({ start, end }: Pick<Period, "start" | "end">): string {
  return `"start": "${start}"${end ? `, "end": "${end}"` : ""}`;
}
