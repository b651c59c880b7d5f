// How much flow there is, and how long its travellers take.
import { Rational } from "@ideflow/rational";
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import { distancesToSink } from "../graph/shortest-paths.js";
import type { Network } from "../model/network.js";
import type { Totals } from "./dynamics.js";
import type { Loading } from "./loading.js";

/** Σ jump · weight(end − time), over the jumps of some rates before `end`. */
function sumOfJumps<N>(
  math: Arithmetic<N>,
  rates: readonly (readonly Step<N>[])[],
  end: N,
  weight: (duration: N) => N,
): N {
  let sum = math.zero;
  for (const steps of rates) {
    steps.forEach(({ time, value }, i) => {
      if (!math.less(time, end)) return;
      const jump = math.sub(value, steps[i - 1]?.value ?? math.zero);
      sum = math.add(sum, math.mul(jump, weight(math.sub(end, time))));
    });
  }
  return sum;
}

/** The travel time is the area between the cumulative departures and the cumulative arrivals. */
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
  const area = (rates: readonly (readonly Step<N>[])[]): N => {
    const twice = sumOfJumps(math, rates, end, (duration) => math.mul(duration, duration));
    return math.div(twice, math.add(math.one, math.one));
  };
  return {
    volume: math.toRational(sumOfJumps(math, demands, end, (duration) => duration)),
    travelTime: math.toRational(math.sub(area([...demands, ...escapes]), area(arrivals))),
  };
}

/** Precondition: the demand ends, and has some volume. */
export function meanFreeFlowTime<N>(math: Arithmetic<N>, network: Network): Rational {
  let [volume, time] = [math.zero, math.zero];
  for (const sink of network.sinks) {
    const distances = distancesToSink(math, network, sink, (edge) => math.from(edge.transitTime));
    for (const [node, demand] of network.sourcesOf(sink)) {
      const trips = math.from(demand.integral(0, demand.steps.at(-1)?.time ?? Rational.ZERO));
      volume = math.add(volume, trips);
      time = math.add(time, math.mul(trips, distances.get(node) as N));
    }
  }
  return math.toRational(math.div(time, volume));
}
