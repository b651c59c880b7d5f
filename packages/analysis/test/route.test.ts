import { pathThrough, routeTaken } from "@ideflow/analysis";
import { Network, solve } from "@ideflow/core";
import { expect, test } from "vitest";
import { flowOn, sketch } from "../../../test/networks.js";

const text = ({ legs }) =>
  legs.map(({ edge, entry, wait, share }) => `${edge.id} ${entry} ${wait} ${share}`).join(", ");

// The queue on vt grows at rate 1 from time 0, and at time 2 the way round by w is as short.
const network = sketch("s v 9 3/2, v t 1 1, v w 9 1, w t 9 2", "v 0 2 2, v 2 9 4");
const { flow } = solve(network);

test("a traveller meets each queue on arrival, and decides anew", () => {
  const early = routeTaken(flow, "s", "t", "1/3");
  expect(text(early)).toBe("sv 1/3 0 null, vt 11/6 11/6 1");
  expect(`${early.arrival} ${early.travelTime}`).toBe("14/3 13/3");
  expect(text(routeTaken(flow, "s", "t", 1))).toBe("sv 1 0 null, vw 5/2 0 3/4, wt 7/2 0 1");
});

test("the destination need not be a sink, but there must be a way", () => {
  expect(text(routeTaken(flow, "s", "w", 0))).toBe("sv 0 0 null, vw 3/2 0 null");
  expect(routeTaken(flow, "s", "s", 0).legs).toEqual([]);
  expect(() => routeTaken(flow, "t", "s", 0)).toThrow('no path leads from "t" to "s"');
  expect(() => routeTaken(flow, "s", "x", 0)).toThrow('no node "x"');
});

test("no route passes through a zone", () => {
  const roads = sketch("s z 1 1, z t 1 1, s t 1 5");
  const empty = flowOn(new Network({ ...roads, nodes: [{ id: "z", through: false }] }), {});
  expect(text(routeTaken(empty, "s", "t", 0))).toBe("st 0 0 null");
  expect(text(routeTaken(empty, "z", "t", 0))).toBe("zt 0 0 null");
});

test("in a partial flow, a route goes as far as is known", () => {
  const partial = solve(network, { until: 2 }).flow;
  expect(routeTaken(partial, "s", "t", 1)).toMatchObject({ legs: { length: 1 }, arrival: null });
  expect(() => routeTaken(partial, "s", "t", 3)).toThrow("known only up to time 2");
});

test("between two nodes, a path takes the edge that is quickest on arrival", () => {
  const roads = sketch("s v 1 1, v t 1 1 short, v t 1 2 long", "v 0 9 2");
  const jammed = flowOn(roads, { short: "0 2, 9 0" });
  const ids = (time) => pathThrough(jammed, ["s", "v", "t"], time).map(({ id }) => id);
  expect([ids("1/2"), ids(17)]).toEqual([
    ["sv", "long"],
    ["sv", "short"],
  ]);
  expect(() => pathThrough(jammed, ["s", "t"], 0)).toThrow('no edge leads from "s" to "t"');
});
