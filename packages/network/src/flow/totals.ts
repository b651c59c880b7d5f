// How much flow there is, and how long its travellers take.
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import { shortestPaths } from "../graph/shortest-paths.js";
import type { Loading } from "../loading/loading.js";
import type { Network } from "../model/network.js";
import type { Totals } from "./dynamics.js";

/**
 * The volume that some rates bring before `end`, Σ jump · (end − θ), and the area under their
 * cumulative curve, Σ jump · (end − θ)²/2. Multiplied out, no term holds two long numbers.
 */
function integrals<N>(
  math: Arithmetic<N>,
  rates: readonly (readonly Step<N>[])[],
  end: N,
): { volume: N; area: N } {
  const jumps = rates
    .flatMap((steps) =>
      steps.map(({ time, value }, i) => ({
        time,
        by: math.sub(value, steps[i - 1]?.value ?? math.zero),
      })),
    )
    .filter(({ time }) => math.less(time, end))
    .sort((a, b) => math.compare(a.time, b.time));
  const moment = (weight: (time: N) => N): N =>
    math.sum(jumps.map(({ time, by }) => math.mul(by, weight(time))));
  const [rate, first] = [moment(() => math.one), moment((time) => time)];
  const volume = math.sub(math.mul(rate, end), first);
  const twice = math.add(
    math.mul(end, math.sub(volume, first)),
    moment((time) => math.mul(time, time)),
  );
  return { volume, area: math.div(twice, math.add(math.one, math.one)) };
}

/**
 * The travel time is the area between the cumulative departures and the cumulative arrivals. That
 * is a difference of large numbers, and so only for exact arithmetic.
 */
export function totals<N>(network: Network, loading: Loading<N>, until: Rational): Totals {
  const { math } = loading;
  const end = math.from(until);
  const demands = Array.from(network.sources.values(), (rate) => loading.convert(rate));
  const escapes = network.sinks.flatMap((sink) =>
    network.outgoing(sink).map((edge) => loading.inflow(edge, sink)),
  );
  const arrivals = network.sinks.flatMap((sink) =>
    network.incoming(sink).map((edge) => loading.outflow(edge, sink)),
  );
  const departures = integrals(math, demands, end);
  const area = math.add(departures.area, integrals(math, escapes, end).area);
  return {
    volume: math.toRational(departures.volume),
    travelTime: math.toRational(math.sub(area, integrals(math, arrivals, end).area)),
  };
}

/** Precondition: the demand ends, and has some volume. */
export function meanFreeFlowTime<N>(math: Arithmetic<N>, network: Network): Rational {
  let [volume, time] = [math.zero, math.zero];
  for (const sink of network.sinks) {
    const { distance } = shortestPaths(math, network, sink, (edge) => math.from(edge.transitTime));
    for (const [node, demand] of network.sourcesOf(sink)) {
      const trips = math.from(demand.integral(0, demand.steps.at(-1)?.time ?? Rational.ZERO));
      volume = math.add(volume, trips);
      time = math.add(time, math.mul(trips, distance[network.indexOf(node)] as N));
    }
  }
  return math.toRational(math.div(time, volume));
}
