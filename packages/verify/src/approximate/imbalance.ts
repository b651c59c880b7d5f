// How far conditions (2) and (3) are off.
import type { Edge, Flow } from "@ideflow/network";
import type { Loading } from "@ideflow/network/internal";
import { balances } from "../balances.js";
import { forSink, imbalance } from "../violations.js";
import { shiftsBehindQueue } from "./allowance.js";
import type { Gauge } from "./gauge.js";
import { Lapses } from "./lapses.js";
import { type Scales, scalesAt } from "./scales.js";
import { mismatchOf, stretchesOf } from "./stretches.js";

/** A mismatch this small is the rounding of rates. It is read as it is, however briefly it lasts. */
const SLIGHT = 2 ** -40;

/** Reads, at each node and time, the share of one sink's flow that is lost or invented there. */
export function measureImbalance<N>(
  flow: Flow,
  sink: string,
  edges: readonly Edge[],
  loading: Loading<N>,
  gauge: Gauge,
): void {
  const { math } = loading;
  const until = flow.until ? math.from(flow.until) : undefined;
  let scales: ((node: string) => Scales) | undefined;
  for (const balance of balances(flow.network, sink, edges, loading)) {
    const { node } = balance;
    const isSink = node === sink;
    const stretches = stretchesOf(math, balance, until);
    let lapses: Lapses<N> | undefined;
    let isReported = false;
    stretches.forEach(({ start, arrives, leaves }, i) => {
      if (!math.less(arrives, leaves) && (isSink || !math.less(leaves, arrives))) return;
      let reading = mismatchOf(math, stretches[i]!);
      if (reading > SLIGHT) {
        scales ??= scalesAt(math, flow, sink, edges);
        lapses ??= new Lapses(math, stretches, scales(node), () =>
          flow.network.incoming(node).flatMap((edge) => shiftsBehindQueue(loading, edge, sink)),
        );
        reading = Math.min(reading, lapses.add(i, reading));
      }
      if (!gauge.exceeds(reading) || isReported) return;
      isReported = true;
      const place = { node, ...forSink(flow.network, sink), time: math.toRational(start) };
      const rates = { arrives: math.toRational(arrives), leaves: math.toRational(leaves) };
      gauge.report(imbalance(place, { isSink, ...rates }));
    });
  }
}
