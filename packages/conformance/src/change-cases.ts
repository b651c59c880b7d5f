// Cases for solvers that support capacity changes.
import { type EdgeSpec, Network } from "@ideflow/network";
import { type Case, rows, sketch } from "./cases.js";

/** @param changes By the edge's position from 1, as `start end capacity`. The end `-` is none. */
function changed({ name, network }: Case, changes: Record<number, string>): Case {
  const edges = network.edges.map((edge): EdgeSpec => {
    const own = rows(changes[edge.index + 1] ?? "").map(([start = "", end, capacity = ""]) => ({
      start,
      end: end === "-" ? null : end,
      capacity,
    }));
    return { ...edge, changes: own };
  });
  const { nodes, sinks, inflows } = network;
  return { name, network: new Network({ sink: sinks[0], nodes, edges, inflows }) };
}

export function changeCases(): Case[] {
  const twoRoutes = "s v 4 2, v t 2 1, s t 2 6";
  const cases: [name: string, edges: string, inflows: string, Record<number, string>][] = [
    ["a closure diverts the flow", twoRoutes, "s 0 12 2", { 2: "4 10 0" }],
    ["a closure from time 0", twoRoutes, "s 0 12 2", { 1: "0 5 0" }],
    ["a closure of an unused edge", twoRoutes, "s 0 9 3", { 3: "1 20 0" }],
    ["a closure after the last arrival", twoRoutes, "s 0 1 2", { 2: "50 60 0" }],
    ["a closure on a standing queue", "s t 1 1, s t 1 5", "s 0 8 2", { 1: "3 6 0" }],
    ["a queue that ends as a closure begins", "s t 1 1", "s 0 1 2, s 3 4 1", { 1: "2 5 0" }],
    [
      "closures that follow each other",
      "s t 1 1, s t 1 4",
      "s 0 9 2",
      { 1: "1 2 0, 2 3 0, 4 6 0" },
    ],
    [
      "closures that cut a node off",
      "s v 2 1, v t 1 1, v t 1 2",
      "s 0 6 2",
      { 2: "2 5 0", 3: "2 7 0" },
    ],
    ["a reduction, and then an increase", "s t 2 1, s t 1 3", "s 0 9 2", { 1: "1 4 1/2, 4 6 5" }],
    ["a change to the same capacity", "s t 1 1, s t 2 1", "s 0 4 2", { 1: "1 2 1" }],
    ["a lasting reduction", "s t 2 1, s t 1 2", "s 0 - 2", { 1: "5 - 1" }],
  ];
  return cases.map(([name, edges, inflows, changes]) =>
    changed(sketch(name, edges, inflows), changes),
  );
}

export function manySinkChangeCases(): Case[] {
  const [fork, inflows] = ["s v 1 1, v t 9 1, v u 9 1, s u 1 5", "s 0 2 2, s 1 6 1 u"];
  return [
    changed(sketch("a closure holds the flow for two sinks", fork, inflows), { 1: "2 6 0" }),
    changed(sketch("a reduction changes the mix", fork, inflows), { 1: "1 3 1/2", 4: "2 4 0" }),
  ];
}

const PATTERNS = ["1 3 0", "", "2 4 1/2", "0 1 0, 2 5 0", "", "3 4 0, 4 6 3", "2 - 2"];

/** A case with changes on most edges, which differ with `variant`. */
export function withChanges({ name, network }: Case, variant: number): Case {
  const changes = network.edges.map(({ index }) => [
    index + 1,
    PATTERNS[(index + variant) % PATTERNS.length],
  ]);
  return changed({ name: `${name}, with capacity changes`, network }, Object.fromEntries(changes));
}
