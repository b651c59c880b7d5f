// Figures of a flow as a whole: when its phases begin, when it ends, how long its travellers take.
import type { Arithmetic } from "@ideflow/rational/internal";
import type { Step } from "../functions/step-function.js";
import type { Network } from "../model/network.js";
import type { Loading } from "./loading.js";

export interface Timeline<N> {
  /** The start of each phase. */
  readonly starts: readonly N[];
  /** The end of the last phase; `undefined` if that lasts forever. */
  readonly end: N | undefined;
}

export function timeline<N>(network: Network, loading: Loading<N>, until?: N): Timeline<N> {
  const { math } = loading;
  const times = [math.zero];
  let lasts = false;
  for (const edge of network.edges) {
    for (const steps of [loading.inflow(edge), loading.outflow(edge)]) {
      for (const { time } of steps) times.push(time);
      lasts ||= math.sign(steps.at(-1)?.value ?? math.zero) !== 0;
    }
  }
  times.sort((a, b) => (math.less(a, b) ? -1 : 1));
  const starts: N[] = [];
  for (const time of times) {
    if (until !== undefined && math.isDue(until, time)) break;
    if (starts.length === 0 || !math.isDue(time, starts.at(-1) as N)) starts.push(time);
  }
  return { starts, end: until ?? (lasts ? undefined : starts.pop()) };
}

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

/**
 * The volume that has entered by `end`, and the time that it has spent in the network: the area
 * between the cumulative departures and the cumulative arrivals at the sink.
 */
export function totals<N>(
  network: Network,
  loading: Loading<N>,
  end: N,
): { volume: N; travelTime: N } {
  const { math } = loading;
  const demands = Array.from(network.sources.values(), (rate) => loading.convert(rate));
  const departures = [
    ...demands,
    ...network.outgoing(network.sink).map((edge) => loading.inflow(edge)),
  ];
  const arrivals = network.incoming(network.sink).map((edge) => loading.outflow(edge));
  const area = (rates: readonly (readonly Step<N>[])[]): N => {
    const twice = sumOfJumps(math, rates, end, (duration) => math.mul(duration, duration));
    return math.div(twice, math.add(math.one, math.one));
  };
  return {
    volume: sumOfJumps(math, demands, end, (duration) => duration),
    travelTime: math.sub(area(departures), area(arrivals)),
  };
}
