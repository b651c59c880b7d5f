import { Rational } from "@ideflow/rational";
import { within } from "../errors.js";
import { Network } from "../model/network.js";
import type { Edge, Inflow, Json, JsonObject, Node } from "../model/types.js";
import { NumberLiteral, parseJson, type Text } from "./parse.js";
import { checkFile, networkSchema, type Scalar, textOf } from "./schema.js";
import { listChunks } from "./write.js";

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
  const file = checkFile("network", networkSchema(), value);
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
    edges: file.edges.map(({ id, from, to, capacity, transitTime }) => ({
      id: optionalText(id),
      from: textOf(from),
      to: textOf(to),
      capacity: textOf(capacity),
      transitTime: textOf(transitTime),
    })),
    inflows: file.inflows.map(({ node, sink, start, end, rate }) => ({
      node: textOf(node),
      sink: optionalText(sink),
      start: textOf(start),
      end: end === undefined || end === null ? null : textOf(end),
      rate: textOf(rate),
    })),
    meta: within("meta", () => plain(file.meta ?? {}) as JsonObject),
  });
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
export function versionFor({ sinks, nodes }: Network): 1 | 2 {
  return sinks.length === 1 && nodes.every(({ through }) => through !== false) ? 1 : 2;
}

export function* nestedNetworkChunks(network: Network, outer: string): Generator<string> {
  const indent = `${outer}  `;
  yield `{\n${indent}"format": "ideflow-network",\n${indent}"version": ${versionFor(network)},\n`;
  if (network.sinks.length === 1) yield `${indent}"sink": ${json(network.sink)},\n`;
  yield `${indent}"nodes": `;
  yield* listChunks(network.nodes, indent, nodeLine);
  yield `,\n${indent}"edges": `;
  yield* listChunks(network.edges, indent, edgeLine);
  yield `,\n${indent}"inflows": `;
  yield* listChunks(network.inflows, indent, inflowLine);
  yield `,\n${indent}"meta": ${JSON.stringify(network.meta)}\n${outer}}`;
}

const json = JSON.stringify;

function nodeLine({ id, x, y, through }: Node): string {
  const position = x === undefined ? "" : `, "x": ${x}, "y": ${y}`;
  return `{ "id": ${json(id)}${position}${through === false ? `, "through": false` : ""} }`;
}

function edgeLine({ id, from, to, capacity, transitTime }: Edge): string {
  const ends = `"from": ${json(from)}, "to": ${json(to)}`;
  return `{ "id": ${json(id)}, ${ends}, "capacity": "${capacity}", "transitTime": "${transitTime}" }`;
}

function inflowLine({ node, sink, start, end, rate }: Inflow): string {
  const bound = sink === undefined ? "" : `, "sink": ${json(sink)}`;
  const ending = end ? `, "end": "${end}"` : "";
  return `{ "node": ${json(node)}${bound}, "start": "${start}"${ending}, "rate": "${rate}" }`;
}
