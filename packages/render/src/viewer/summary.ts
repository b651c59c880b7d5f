// The side panel's account of a whole flow.
import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { counted, decimal, heading } from "../drawing/wording.js";
import type { Digest, Peak } from "../viewer-data.js";
import { element, type Fact, facts, section, table } from "./dom.js";
import { edgeLink, flagged } from "./links.js";
import { showNumber } from "./numbers.js";
import type { ShownFlow } from "./shown-flow.js";

/** The longest queues, each of which can be jumped to. A map flags them with the same numbers. */
export function createQueueList(
  { recording: { network }, units }: ShownFlow,
  { peaks, queuedEdges }: Digest,
  onPick: (peak: Peak) => void,
): HTMLElement {
  if (peaks.length === 0) return section("Longest queues", element("p", {}, "No queue forms."));
  const rows = peaks.map((peak, i) => {
    const link = edgeLink(network, network.edges[peak.edge] as Edge, () => onPick(peak));
    const figures = [peak.length, peak.wait, Rational.from(peak.time).toNumber()];
    return [flagged(i + 1, link), ...figures.map((figure) => decimal(figure))];
  });
  const headings = ["edge", heading("queue", units.volume), heading("wait", units.time), "at time"];
  const others = queuedEdges > peaks.length ? `, of ${decimal(queuedEdges)}` : "";
  return section(`Longest queues${others}`, table(headings, rows));
}

export function createSummary({ recording, units, exact }: ShownFlow, digest: Digest): HTMLElement {
  const { network, sinks } = recording;
  const figure = (term: string, written: string | null, unit: string): Fact[] =>
    written ? [[term, ...showNumber(exact ? Rational.from(written) : Number(written), unit)]] : [];
  const size = [counted(network.nodes.length, "node"), counted(network.edges.length, "edge")];
  const ending = {
    terminates: figure("termination time", digest.horizon, units.time),
    partial: figure("partial, up to", digest.horizon, units.time),
    never: [["termination time", "never"] as const],
  };
  return section(
    "Summary",
    facts([
      ["network", size.join(", ")],
      ...(sinks.length > 1 ? [["sinks", decimal(sinks.length)] as const] : []),
      ...figure("volume", digest.volume, units.volume),
      ...figure("mean travel time", digest.meanTravelTime, units.time),
      ...figure("mean delay", digest.meanDelay, units.time),
      ...ending[digest.ending],
    ]),
  );
}
