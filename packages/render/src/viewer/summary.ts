// The side panel's account of a whole flow.

import type { Edge } from "@ideflow/network";
import { Rational } from "@ideflow/rational";
import { counted, decimal, moment, momentUnit, type TimeAxis } from "../drawing/wording.js";
import { capitalised } from "../text/format.js";
import { delayErrorText, kindText } from "../text/kinds.js";
import { heading } from "../text/units.js";
import type { Digest, Peak, Strain } from "../viewer-data.js";
import { type Fact, facts, section, table } from "./dom.js";
import { edgeLink, flagged } from "./links.js";
import { showNumber } from "./numbers.js";
import type { ShownFlow } from "./shown-flow.js";

const INCIDENTS_LISTED = 10;

/**
 * The longest queues, or without any the fullest roads. Each can be jumped to, and a map flags it
 * with the same number.
 */
export function createWorstList(
  { recording, units }: ShownFlow,
  { peaks, strains, queuedEdges }: Digest,
  onPick: (edge: Edge, time: Rational) => void,
): HTMLElement {
  const { network } = recording;
  const row = (item: Peak | Strain, rank: number, ...figures: string[]): (Node | string)[] => {
    const [edge, time] = [network.edges[item.edge] as Edge, Rational.from(item.time)];
    const link = edgeLink(network, edge, () => onPick(edge, time));
    return [flagged(rank + 1, link), ...figures, moment(time.toNumber(), recording)];
  };
  if (peaks.length > 0) {
    const headings = [
      "edge",
      heading("queue", units.volume),
      heading("wait", units.time),
      heading("at time", momentUnit(network)),
    ];
    const rows = peaks.map((peak, i) => row(peak, i, decimal(peak.length), decimal(peak.wait)));
    const title =
      queuedEdges > peaks.length
        ? `The ${peaks.length} longest of ${counted(queuedEdges, "queue")}`
        : "Each queue at its longest";
    return section(title, table(headings, rows));
  }
  if (strains.length === 0) return section("No flow enters the network");
  const rows = strains.map((strain, i) => row(strain, i, `${decimal(100 * strain.share, 2)}%`));
  return section(
    "No queue forms. These edges come closest",
    table(["edge", "flow ÷ capacity", "at time"], rows),
  );
}

/** The changes of capacity, in the order in which they begin. None if there are none. */
export function createIncidentList(
  { recording, units }: ShownFlow,
  onPick: (edge: Edge, time: Rational) => void,
): HTMLElement[] {
  const { network } = recording;
  const all = network.edges
    .flatMap((edge) => edge.changes?.map((change) => ({ edge, ...change })) ?? [])
    .sort((a, b) => a.start.compare(b.start));
  if (all.length === 0) return [];
  const rows = all
    .slice(0, INCIDENTS_LISTED)
    .map(({ edge, start, end, capacity }) => [
      edgeLink(network, edge, () => onPick(edge, start)),
      capacity.sign === 0 ? "closed" : decimal(capacity.mul(units.rateFactor).estimate),
      ...[start, end].map((time) => (time ? moment(time.toNumber(), recording, 4) : "no end")),
    ]);
  const headings = [
    "edge",
    heading("capacity", units.rate),
    "from",
    heading("to", momentUnit(network)),
  ];
  const title =
    all.length > rows.length
      ? `The first ${rows.length} of ${decimal(all.length)} incidents`
      : "Incidents";
  return [section(title, table(headings, rows))];
}

export function createSummary({ recording, units, exact }: ShownFlow, digest: Digest): HTMLElement {
  const { network, sinks } = recording;
  const figure = (term: string, written: string | null, unit: string, axis?: TimeAxis): Fact[] =>
    written
      ? [[term, ...showNumber(exact ? Rational.from(written) : Number(written), unit, axis)]]
      : [];
  const size = [counted(network.nodes.length, "node"), counted(network.edges.length, "edge")];
  const error = digest.delayError === null ? "" : `, ${delayErrorText(digest.delayError)}`;
  const ending = {
    terminates: figure("last arrival at", digest.horizon, units.time, recording),
    partial: figure("computed up to", digest.horizon, units.time, recording),
    never: [["last arrival", "none: the flow never ends"] as const],
  };
  return section(
    capitalised(kindText({ ...digest, until: digest.ending === "partial" })),
    facts([
      ["network", size.join(", ")],
      ...(sinks.length > 1 ? [["sinks", decimal(sinks.length)] as const] : []),
      ...figure("volume", digest.volume, units.volume),
      ...figure("mean travel time", digest.meanTravelTime, units.time),
      ...figure("mean delay", digest.meanDelay, units.time).map((fact): Fact => [...fact, error]),
      ...ending[digest.ending],
    ]),
  );
}
