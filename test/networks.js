// Networks for the tests of all packages.
import { readFileSync } from "node:fs";
import { importNetwork } from "@ideflow/formats";
import { oscillator } from "@ideflow/gadgets";
import { Flow, Network, StepFunction } from "@ideflow/network";
import fc from "fast-check";
import { dataPath, hasData } from "./data.js";

export const TIE_BREAKS = ["first", "last", "proportional"];

const rows = (text) => (text ? text.split(/,\s+/).map((row) => row.trim().split(" ")) : []);

/**
 * Edges as "from to capacity transitTime [id]", inflows as "node start end rate [sink]"; the usual
 * sink is t. Capacity changes go by edge, as "start end capacity".
 */
export function sketch(edges, inflows = "", { zones = [], changes = {} } = {}) {
  return new Network({
    sink: "t",
    nodes: zones.map((id) => ({ id, through: false })),
    edges: rows(edges).map(([from, to, capacity, transitTime, id = from + to]) => ({
      id,
      from,
      to,
      capacity,
      transitTime,
      changes: rows(changes[id]).map(([start, end, capacity]) => ({
        start,
        end: end === "-" ? null : end,
        capacity,
      })),
    })),
    inflows: rows(inflows).map(([node, start, end, rate, sink]) => ({
      node,
      sink,
      start,
      end: end === "-" ? null : end,
      rate,
    })),
  });
}

/** Inflows by "edge" or "edge sink", as "time rate, time rate". */
export function flowOn(network, inflows, options) {
  const entries = Object.entries(inflows).map(([key, steps]) => {
    const [id, sink] = key.split(" ");
    return [id, new StepFunction(rows(steps)), sink];
  });
  return new Flow(network, entries, options);
}

export const stepsText = ({ steps }) =>
  steps.map(({ time, value }) => `${time} ${value}`).join(", ");

export const inflowsOf = (flow) =>
  Object.fromEntries(flow.network.edges.map(({ id }) => [id, stepsText(flow.inflow(id))]));

/**
 * Small numbers make for ties and simultaneous events; loops, parallel edges and dead ends occur.
 */
export function smallNetworks({ acyclic = false } = {}) {
  const node = fc.nat(6);
  const number = fc.constantFrom(1, 1, 1, 2, 2, 3, "1/2", "3/2");
  const edge = fc.tuple(node, node, number, number);
  const inflow = fc.tuple(node, fc.nat(3), fc.integer({ min: 1, max: 5 }), fc.nat(7));
  const lists = [
    fc.array(edge, { minLength: 1, maxLength: 18, size: "max" }),
    fc.array(inflow, { maxLength: 5, size: "max" }),
  ];
  return fc.tuple(...lists).map(([pairs, demands]) => {
    const edges = pairs
      .filter(([a, b]) => !acyclic || a !== b)
      .map(([a, b, capacity, transitTime]) => {
        const [from, to] = acyclic ? [Math.max(a, b), Math.min(a, b)] : [a, b];
        return { from, to, capacity, transitTime };
      });
    const spec = {
      sink: 0,
      nodes: [0, 1, 2, 3, 4, 5, 6].map((id) => ({ id })),
      edges,
      inflows: [],
    };
    const roads = new Network(spec);
    const origins = roads.nodes
      .map(({ id }) => id)
      .filter((id) => id !== "0" && roads.reachesSink(id));
    const inflows = demands.map(([i, start, length, rate]) => ({
      node: origins[i % origins.length],
      start,
      end: start + length,
      rate,
    }));
    return new Network({ ...spec, inflows: origins.length > 0 ? inflows : [] });
  });
}

/** The same with up to `sinks` sinks, and with some nodes closed to through traffic. */
export function zonedNetworks({ sinks = 3 } = {}) {
  const choices = fc.array(fc.nat(sinks - 1), { minLength: 5, maxLength: 5 });
  const zones = fc.uniqueArray(fc.nat(6), { maxLength: 2 });
  return fc.tuple(smallNetworks(), choices, zones).map(([open, choices, zones]) => {
    const nodes = open.nodes.map(({ id }) => ({ id, through: !zones.includes(Number(id)) }));
    const roads = (sink) => new Network({ sink, nodes, edges: open.edges, inflows: [] });
    const inflows = open.inflows.flatMap((inflow, i) => {
      const reachable = nodes
        .slice(0, sinks)
        .filter(({ id }) => id !== inflow.node && roads(id).reachesSink(inflow.node));
      if (reachable.length === 0) return [];
      return { ...inflow, sink: reachable[choices[i] % reachable.length].id };
    });
    return new Network({ ...open, nodes, inflows });
  });
}

export const scenarios = hasData
  ? JSON.parse(readFileSync(dataPath("scenarios.json"), "utf8"))
  : [];

export const tntpFile = (name) => ({ name, content: readFileSync(dataPath("tntp", name)) });

export function scenarioNetwork(name) {
  const { duration, files, sink, demandScale } = scenarios.find(
    (scenario) => scenario.name === name,
  );
  if (duration) return oscillator(duration);
  return importNetwork(tntpFile(`${files}_net.tntp`), {
    trips: tntpFile(`${files}_trips.tntp`),
    sink,
    demandScale,
  }).network;
}
