import { oscillator, randomNetwork, reduce, singleSource } from "@ideflow/gadgets";
import { Network } from "@ideflow/network";

export interface Case {
  readonly name: string;
  readonly network: Network;
}

export function rows(text: string): string[][] {
  return text ? text.split(", ").map((row) => row.split(" ")) : [];
}

/**
 * Edges as `from to capacity transitTime`, inflows as `node start end rate`, and then the sink if
 * it is not t. The end `-` is none.
 */
export function sketch(name: string, edges: string, inflows: string, zones: string[] = []): Case {
  const network = new Network({
    sink: "t",
    nodes: zones.map((id) => ({ id, through: false })),
    edges: rows(edges).map(([from = "", to = "", capacity = "", transitTime = ""]) => ({
      from,
      to,
      capacity,
      transitTime,
    })),
    inflows: rows(inflows).map(([node = "", start = "", end, rate = "", sink]) => ({
      node,
      sink,
      start,
      end: end === "-" ? null : end,
      rate,
    })),
  });
  return { name, network };
}

export function namedCases(): Case[] {
  return [
    sketch("no demand", "s t 1 1", ""),
    sketch("free flow", "s v 3 1, v t 3 1/2", "s 1 2 2"),
    sketch("one queue", "s t 1 3/2", "s 0 4 2"),
    sketch("a tie between parallel edges", "s t 1 1, s t 2 1, s t 1 1", "s 0 1 2, s 1 2 7"),
    sketch("a longer edge becomes active", "s t 1 1, s t 1 2, s t 2 4", "s 0 6 5"),
    sketch("a queue runs empty while flow enters", "s t 2 1, s t 1 2", "s 0 2 5, s 2 9 1"),
    sketch(
      "simultaneous events",
      "a v 2 1, b v 2 1, v t 2 1, a t 1 3, b t 1 3",
      "a 0 3 2, b 0 3 2, v 1 4 1",
    ),
    sketch("a pause in the demand", "s v 1 1, v t 1/2 1", "s 0 1 2, s 50 51 2"),
    sketch("a very short edge", "s v 2 1e-8, v t 1 1, v t 1 2", "s 0 4 3"),
    sketch("a dead end", "s d 9 1, s t 1 2", "s 0 2 2"),
    sketch("a loop, and an edge out of the sink", "s s 1 1, s t 1 1, t s 1 1", "s 0 2 2"),
    sketch("flow turns back", "a b 9 1, b a 9 1, a t 1 1, b t 1 1", "a 0 1 6, b 1 2 20"),
    sketch("lasting inflow that settles", "s t 1 1, s t 1 2", "s 0 - 2"),
    sketch("lasting inflow that repeats", "s v 9 1, s w 9 1, v t 1 1, w t 2 1", "s 0 - 2"),
    { name: "the oscillator", network: oscillator(20) },
    { name: "a 3SAT reduction", network: reduce([[1, 2], [-1, 2], [-2]], { problem: "use-edge" }) },
    {
      name: "one source for two",
      network: singleSource(sketch("", "a b 1 1, b t 2 1", "a 0 2 2, b 1 2 3").network),
    },
  ];
}

export function zoneCases(): Case[] {
  return [
    sketch("a short cut through a zone", "s z 9 1, z t 9 1, s t 1 3", "s 0 4 3", ["z"]),
    sketch(
      "zone to zone",
      "a v 2 1, v a 2 1, v t 1 1, a t 1 4, b a 9 1, b v 1 4",
      "a 0 3 2, b 0 2 2",
      ["a", "b", "t"],
    ),
    sketch(
      "a node that only a zone leads out of",
      "s v 1 1, v z 1 1, z t 1 1, s t 1 4",
      "s 0 2 2, z 0 2 2",
      ["z"],
    ),
  ];
}

export function manySinkCases(): Case[] {
  const fork = "s v 1 1, v t 9 1, v u 9 1";
  return [
    sketch("two sinks that never meet", "a t 1 1, b u 1 2", "a 0 2 2, b 1 2 3 u"),
    sketch("first in, first out", fork, "s 0 2 3, s 1 4 2 u"),
    sketch("only the mix changes", fork, "s 0 1 2, s 1 2 2 u"),
    sketch("a pause while a queue drains", fork, "s 0 1 5, s 2 3 1 u, s 4 5 1"),
    sketch("flow passes another sink", "s t 1 1, t u 1 1, s u 1 3", "s 0 3 1, s 0 3 2 u"),
    sketch("a queue diverts another sink's flow", `${fork}, s u 1 3`, "s 0 4 2, s 0 4 1 u"),
    sketch("two sinks at one tie", `${fork}, s v 2 1, s v 1 1`, "s 0 1 1, s 0 3 2 u, s 1 2 6"),
    sketch(
      "choices that bear on each other",
      "a b 1 1, b a 1 1, a x 1 1, b y 1 1, x t 9 3, y t 9 2, x u 9 2, y u 9 3",
      "a 0 2 5, b 0 2 7 u, b 0 1 3, a 0 1 2 u",
    ),
    sketch("a sink that is a zone", "s t 1 1, t u 1 1, s u 1 3", "s 0 3 2, s 0 3 2 u, t 0 1 1 u", [
      "t",
    ]),
    sketch("lasting inflow for two sinks", `${fork}, s u 1 4`, "s 0 - 1/2, s 0 - 1 u"),
  ];
}

/** Small networks with small numbers, where ties and simultaneous events are common. */
export function* randomCases(
  firstSeed: number,
  count: number,
  acyclic: boolean,
  hasManySinks = false,
): Generator<Case> {
  for (let i = 0; i < count; i++) {
    const sinks = hasManySinks ? 2 + (Math.floor(i / 6) % 3) : 1;
    const [seed, nodes] = [(firstSeed + i) >>> 0, 2 + sinks + (i % 6)];
    const network = randomNetwork({
      seed,
      nodes,
      edges: nodes * (2 + (i % 2)),
      deadEnds: i % 5 === 4 ? 1 : 0,
      sinks,
      sources: sinks + (i % 4),
      maxCapacity: 3,
      maxTransitTime: 3,
      acyclic,
    });
    const kind = hasManySinks ? ` with ${sinks} sinks` : "";
    yield { name: `random network ${i + 1}${kind}, from seed ${seed}`, network };
  }
}
