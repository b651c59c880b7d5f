// How far conditions (2) and (3) are off.
import type { Edge, Flow } from "@ideflow/network";
import type { Loading } from "@ideflow/network/internal";
import { balances, intervalsOf, mismatchOf } from "../balances.js";
import { forSink, imbalance } from "../violations.js";
import { shiftsBehindQueue } from "./allowance.js";
import type { LargestError } from "./largest-error.js";
import { RecentMismatches } from "./mismatches.js";
import { type Scales, scalesAt } from "./scales.js";

/** A mismatch this small is the rounding of rates. It is read as it is, however briefly it lasts. */
const SLIGHT = 2 ** -40;

/** Reads, at each node and time, the share of one sink's flow that is lost or invented there. */
export function measureImbalance<N>(
  flow: Flow,
  sink: string,
  edges: readonly Edge[],
  loading: Loading<N>,
  errors: LargestError,
): void {
  const { math } = loading;
  const until = flow.until ? math.from(flow.until) : undefined;
  let scales: ((node: string) => Scales) | undefined;
  for (const balance of balances(flow.network, sink, edges, loading)) {
    const { node } = balance;
    const isSink = node === sink;
    const intervals = intervalsOf(math, balance, until);
    let recent: RecentMismatches<N> | undefined;
    let isReported = false;
    intervals.forEach(({ start, arrives, leaves }, i) => {
      if (!math.less(arrives, leaves) && (isSink || !math.less(leaves, arrives))) return;
      let reading = mismatchOf(math, intervals[i]!);
      if (reading > SLIGHT) {
        scales ??= scalesAt(math, flow, sink, edges);
        recent ??= new RecentMismatches(math, intervals, scales(node), () =>
          flow.network.incoming(node).flatMap((edge) => shiftsBehindQueue(loading, edge, sink)),
        );
        reading = Math.min(reading, recent.add(i, reading));
      }
      if (!errors.exceeds(reading) || isReported) return;
      isReported = true;
      const place = { node, ...forSink(flow.network, sink), time: math.toRational(start) };
      const rates = { arrives: math.toRational(arrives), leaves: math.toRational(leaves) };
      errors.report(imbalance(place, { isSink, ...rates }));
    });
  }
}
