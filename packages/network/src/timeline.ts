// Figures of a flow as a whole: when its phases begin, when it ends, how long its travellers take.
import type { Loading } from "./loading.js";
import type { Network } from "./network.js";
import type { Step } from "./step-function.js";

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

/** ∫ rate over [0, end], and the integral of that cumulative amount. */
function integrals<N>({ math }: Loading<N>, rates: Iterable<readonly Step<N>[]>, end: N): [N, N] {
  let amount = math.zero;
  let twiceArea = math.zero;
  for (const steps of rates) {
    steps.forEach(({ time, value }, i) => {
      if (!math.less(time, end)) return;
      const duration = math.sub(end, time);
      const jump = math.sub(value, steps[i - 1]?.value ?? math.zero);
      amount = math.add(amount, math.mul(jump, duration));
      twiceArea = math.add(twiceArea, math.mul(jump, math.mul(duration, duration)));
    });
  }
  return [amount, math.div(twiceArea, math.add(math.one, math.one))];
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
  const departures = [
    ...Array.from(network.sources.values(), (rate) => loading.convert(rate)),
    ...network.outgoing(network.sink).map((edge) => loading.inflow(edge)),
  ];
  const arrivals = network.incoming(network.sink).map((edge) => loading.outflow(edge));
  const [volume] = integrals(loading, departures.slice(0, network.sources.size), end);
  const [, departed] = integrals(loading, departures, end);
  const [, arrived] = integrals(loading, arrivals, end);
  return { volume, travelTime: math.sub(departed, arrived) };
}
