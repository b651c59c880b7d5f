// Whether the roads can carry the demand. Both checks give a lower bound on the time that it needs.

import { type Network, quote } from "@ideflow/network";
import { labelsUnder } from "@ideflow/network/internal";
import { volumeOf } from "../demand/inflows.js";
import type { Draft } from "../draft/draft.js";
import { durationText, figure, rounded } from "../draft/wording.js";
import type { Arrivals, TripTotals } from "./trip-totals.js";

/** Demand that needs this many times its own duration to leave is more likely a mistake in the units. */
const SUSPICIOUS_OVERLOAD = 10;
/** On real roads, so is a wait of this many seconds. */
const SUSPICIOUS_WAIT = 5 * 3600;
const ROUNDS = 10;

/** Says where the edges out of an origin or into a sink are far too narrow for the demand. */
export function localOverload(
  { timescale: { seconds } }: Draft,
  network: Network,
  totals: TripTotals,
): string | undefined {
  const { demand, duration } = totals;
  if (demand.length === 0) return undefined;
  const sides = [
    {
      side: "into",
      end: "sink",
      trips: totals.bySink,
      edgesAt: (id: string) => network.incoming(id),
    },
    {
      side: "out of",
      end: "node",
      trips: totals.byOrigin,
      edgesAt: (id: string) => network.outgoing(id),
    },
  ] as const;
  const worst = sides
    .flatMap(({ side, end, trips, edgesAt }) =>
      Array.from(trips, ([node, volume]) => {
        const capacity = edgesAt(node).reduce((sum, edge) => sum + edge.capacity.toNumber(), 0);
        return { side, end, node, volume, capacity, drain: volume / capacity };
      }),
    )
    .reduce((a, b) => (b.drain > a.drain ? b : a));
  if (!(worst.drain > SUSPICIOUS_OVERLOAD * duration)) return undefined;
  // A short burst is harmless if it has gone in the time of a few trips.
  const { sink } = demand
    .filter((item) => item[worst.end] === worst.node)
    .reduce((a, b) => (volumeOf(b) > volumeOf(a) ? b : a));
  const times = Float64Array.from(network.edges, ({ transitTime }) => transitTime.estimate);
  const { label } = labelsUnder(network, network.indexOf(sink), times);
  const trip = demand
    .map(({ node }) => label[network.indexOf(node)] as number)
    .reduce((most, time) => (time < Infinity ? Math.max(most, time) : most), 0);
  if (worst.drain <= SUSPICIOUS_OVERLOAD * trip) return undefined;
  const plain = (value: number): string => figure(Number(value.toPrecision(6)));
  const time = (value: number): string => (seconds ? durationText(value * seconds) : plain(value));
  const capacity = seconds
    ? `${rounded((worst.capacity * 3600) / seconds)} an hour`
    : plain(worst.capacity);
  return (
    `the demand enters within ${seconds ? "" : "a time of "}${time(duration)}, but the ${plain(worst.volume)} ` +
    `trips ${worst.side} ${quote(worst.node)}, at a capacity of ${capacity}, need at least ${time(worst.drain)} to pass`
  );
}

/**
 * Says if the roads anywhere in the network need hours longer than the demand lasts.
 *
 * Give each edge any price. Every trip pays at least for its cheapest route, and the edges take in at
 * most Σ price × capacity per unit of time, so the ratio of the two is a lower bound. As in Garg and
 * Könemann's algorithm for concurrent flows, the prices rise on the edges that are overloaded.
 */
export function networkOverload(
  { timescale: { seconds } }: Draft,
  network: Network,
  totals: TripTotals,
): string | undefined {
  if (!seconds) return undefined;
  const { duration, busiestSinks } = totals;
  const limit = Math.max(2 * duration, duration + SUSPICIOUS_WAIT / seconds);
  const capacities = Float64Array.from(network.edges, ({ capacity }) => capacity.estimate);
  const sum = (values: Float64Array): number => values.reduce((a, b) => a + b, 0);
  let prices = capacities.map((capacity) => 1 / capacity);
  let bound = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const loads = allOrNothing(network, busiestSinks, prices);
    const drains = loads.map((load, i) => load / (capacities[i] as number));
    const longest = drains.reduce((a, b) => Math.max(a, b), 0);
    if (longest <= limit) return undefined;
    const paid = sum(prices.map((price, i) => price * (loads[i] as number)));
    bound = Math.max(
      bound,
      paid / sum(prices.map((price, i) => price * (capacities[i] as number))),
    );
    prices = prices.map((price, i) => price * Math.exp((1.5 * (drains[i] as number)) / longest));
  }
  if (!(bound > limit)) return undefined;
  return `the demand enters within ${durationText(duration * seconds)}, but the roads need at least ${durationText(bound * seconds)} to carry it, whatever the routes`;
}

/** The trips on each edge, if all take a cheapest route. */
function allOrNothing(
  network: Network,
  sinks: readonly Arrivals[],
  prices: Float64Array,
): Float64Array {
  const loads = new Float64Array(prices.length);
  const add = (list: Float64Array, i: number, trips: number): void => {
    list[i] = (list[i] as number) + trips;
  };
  const { head, outgoing, nodeCount } = network.topology;
  for (const { sink, origins } of sinks) {
    const { order, label } = labelsUnder(network, sink, prices);
    const passing = new Float64Array(nodeCount);
    for (const [node, trips] of origins) add(passing, node, trips);
    const isOnRoute = (node: number, edge: number): boolean =>
      network.admits(head[edge] as number, sink) &&
      (label[head[edge] as number] as number) + (prices[edge] as number) <= (label[node] as number);
    for (const node of order.slice(1).reverse()) {
      const trips = passing[node];
      if (!trips) continue;
      const exits = outgoing.edges.subarray(outgoing.start[node], outgoing.start[node + 1]);
      const best = exits.find((edge) => isOnRoute(node, edge));
      if (best === undefined) continue;
      add(loads, best, trips);
      add(passing, head[best] as number, trips);
    }
  }
  return loads;
}
