import { oscillator, randomNetwork, reduce, singleSource } from "@ideflow/gadgets";
import { Network } from "@ideflow/network";

interface Case {
  readonly name: string;
  readonly network: Network;
}

/** Edges as `from to capacity transitTime`, inflows as `node start end rate`; `-` is no end. */
function sketch(name: string, edges: string, inflows: string): Case {
  const rows = (text: string): string[][] =>
    text ? text.split(", ").map((row) => row.split(" ")) : [];
  const network = new Network({
    sink: "t",
    edges: rows(edges).map(([from = "", to = "", capacity = "", transitTime = ""]) => ({
      from,
      to,
      capacity,
      transitTime,
    })),
    inflows: rows(inflows).map(([node = "", start = "", end, rate = ""]) => ({
      node,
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

/** Small networks with small numbers, where ties and simultaneous events are common. */
export function* randomCases(firstSeed: number, count: number, acyclic: boolean): Generator<Case> {
  for (let i = 0; i < count; i++) {
    const [seed, nodes] = [(firstSeed + i) >>> 0, 3 + (i % 6)];
    const network = randomNetwork({
      seed,
      nodes,
      edges: nodes * (2 + (i % 2)),
      deadEnds: i % 5 === 4 ? 1 : 0,
      sources: 1 + (i % 4),
      maxCapacity: 3,
      maxTransitTime: 3,
      acyclic,
    });
    yield { name: `random network ${i + 1}, from seed ${seed}`, network };
  }
}
