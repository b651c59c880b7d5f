import { Network } from "@ideflow/network";

/**
 * A small grid of two-way streets with some bottlenecks, a peak of trips to 1 to 4 sinks, and in every
 * third town an incident. The seed decides everything.
 */
export function town(seed) {
  let state = seed * 7919 + 1;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const [width, height] = [whole(2, 4), whole(3, 4)];
  const count = width * height;
  const edges = [];
  for (let node = 0; node < count; node++) {
    const neighbours = [(node + 1) % width > 0 ? node + 1 : count, node + width];
    for (const other of neighbours.filter((other) => other < count)) {
      const transitTime = random() < 0.15 ? 0.1 : whole(5, 40) / 10;
      const capacity = random() < 0.3 ? whole(3, 10) : whole(10, 40);
      edges.push({ from: `n${node}`, to: `n${other}`, capacity, transitTime });
      edges.push({ from: `n${other}`, to: `n${node}`, capacity, transitTime });
    }
  }
  const duration = whole(3, 30);
  if (seed % 3 === 0) {
    const start = whole(0, 10 * duration) / 10;
    const change = { start, end: start + whole(2, 10), capacity: whole(0, 1) };
    edges[whole(0, edges.length - 1)].changes = [{ ...change, end: change.end.toFixed(1) }];
  }
  const sinks = new Set(Array.from({ length: whole(1, 4) }, () => whole(0, count - 1)));
  const inflows = [...sinks].flatMap((sink) =>
    Array.from({ length: 3 }, () => {
      const start = whole(0, 3);
      const node = `n${(sink + whole(1, count - 1)) % count}`;
      return { node, sink: `n${sink}`, start, end: start + duration, rate: whole(3, 25) };
    }),
  );
  return new Network({ edges, inflows });
}
