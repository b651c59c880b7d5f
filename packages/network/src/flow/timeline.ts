// When a flow's phases begin, and when it ends.

import type { Loading } from "../loading/loading.js";
import type { Network } from "../model/network.js";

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
    const sinks = loading.rates.sinksOn(edge);
    for (const steps of sinks.flatMap((sink) => [
      loading.inflow(edge, sink),
      loading.outflow(edge, sink),
    ])) {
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
