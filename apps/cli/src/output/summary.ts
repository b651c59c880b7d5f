// A solution and a verdict, for people and as JSON.
import { type LongTerm, paperBounds, type Solution, type Status } from "@ideflow/core";
import { type Flow, flowOverview, flowSummary } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Verdict } from "@ideflow/verify";
import { count, printable, table } from "./text.js";

const QUEUES_SHOWN = 5;

const STOPS: Record<Status, string> = {
  complete: "",
  running: "",
  until: "--until",
  "max-phases": "--max-phases",
  "time-limit": "--time-limit",
  cancelled: "an interrupt",
  periodic: "the proof that it repeats",
  unsettled: "the lack of a stopping point",
};

export function summaryText({ flow, status, longTerm, statistics }: Solution): string {
  const { network, until } = flow;
  const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
  const row = (term: string, value: Rational | null): string[][] =>
    value ? [[term, value.toDisplay()]] : [];
  const kind = `${flow.arithmetic === "exact" ? "Exact" : "Approximate"} ${until ? "partial IDE" : "IDE"}`;
  const size = `${count(network.nodes.length, "node")} and ${count(network.edges.length, "edge")}`;
  const figures = [
    until
      ? ["up to time", `${until.toDisplay()}, stopped by ${STOPS[status]}`]
      : ["termination time", flow.terminationTime?.toDisplay() ?? "never"],
    ["phases", `${flow.phases.length}`],
    ...row("volume", flow.volume),
    ...row("mean travel time", meanTravelTime),
    ...row("mean delay", meanDelay),
    ...(longTerm ? [["long term", longTermText(longTerm, flow)]] : []),
  ];
  const worst = queues
    .slice(0, QUEUES_SHOWN)
    .map(({ edge, length, wait, time }) => [
      ...[edge.id, `${edge.from} → ${edge.to}`],
      ...[length, wait, time].map((value) => value.toDisplay(6)),
    ]);
  return [
    `${kind} on ${size}, in ${statistics.seconds.toFixed(2)} s\n${table(figures, "  ")}`,
    queues.length === 0
      ? "No queue forms.\n"
      : `Worst queues, of ${queues.length}\n${table([["edge", "road", "queue", "wait", "at time"], ...worst], "  ")}`,
  ].join("\n");
}

function longTermText(longTerm: LongTerm, flow: Flow): string {
  switch (longTerm.kind) {
    case "steady":
      return `steady state from time ${longTerm.start.toDisplay()}`;
    case "periodic":
      return `periodic state with period ${longTerm.period.toDisplay()} from time ${longTerm.start.toDisplay()}`;
    case "growing":
      return `queues grow without end on ${count(longTerm.edges.length, "edge")} from time ${longTerm.start.toDisplay()}`;
    case "undecided":
      return flow.arithmetic === "float"
        ? "undecided: a proof needs exact arithmetic"
        : "undecided: no state has recurred so far";
  }
}

export function statisticsText({ flow, statistics }: Solution): string {
  const { labelSlope, log10AcyclicPhases, log10GeneralPhases } = paperBounds(flow);
  const { localPhases, reorderings, longestNumber } = statistics;
  const rows = [
    ["local phases", `${localPhases}`],
    ["reorderings", `${reorderings}`],
    ["longest number", longestNumber === null ? "a double" : count(longestNumber, "bit")],
    ["L of Claim 7", labelSlope.toDisplay()],
    ["Proposition 3.4", `of the order of 10^${log10AcyclicPhases.toDecimal(3)} phases, if acyclic`],
    ["Proposition 3.8", `of the order of 10^${log10GeneralPhases.toDecimal(3)} phases`],
  ];
  return `Statistics and the paper's bounds\n${table(rows, "  ")}`;
}

export function summaryJson({ flow, status, longTerm, statistics }: Solution): object {
  return {
    ...flowSummary(flow),
    solveSeconds: statistics.seconds,
    ...(flow.until && { until: numberText(flow.until, flow.arithmetic), status }),
    ...(longTerm && {
      longTerm:
        "edges" in longTerm ? { ...longTerm, edges: longTerm.edges.map(({ id }) => id) } : longTerm,
    }),
  };
}

export function statisticsJson({
  flow,
  statistics: { localPhases, reorderings, longestNumber },
}: Solution): object {
  const { labelSlope, log10AcyclicPhases, log10GeneralPhases } = paperBounds(flow);
  return {
    localPhases,
    reorderings,
    longestNumber,
    labelSlope,
    log10AcyclicPhases: log10AcyclicPhases.toDecimal(6),
    log10GeneralPhases: log10GeneralPhases.toDecimal(6),
  };
}

const CONDITIONS = {
  "negative-rate": "a rate is negative",
  conservation: "flow conservation (2) fails",
  sink: "flow conservation at the sink (3) fails",
  "inactive-edge": "flow enters an edge that is not active (8)",
};

export function verdictText({ violation, deviation }: Verdict, { until }: Flow): string {
  const what = until ? `a partial IDE up to time ${until.toDisplay()}` : "an IDE";
  const how = deviation
    ? `to within the tolerance ${deviation.tolerance.toExponential()}`
    : "checked exactly";
  const verdict = violation
    ? `Not an IDE: ${CONDITIONS[violation.condition]}.\n  ${printable(violation.message)}\n`
    : `Verified: the flow is ${what}, ${how}.\n`;
  if (!deviation) return verdict;
  const figures = [
    ["largest detour", `${deviation.detour.toPrecision(2)} of the largest label`],
    ["largest imbalance", `${deviation.imbalance.toPrecision(2)} of the volume`],
  ];
  return verdict + table(figures, "  ");
}

export function verdictJson({ isEquilibrium, violation, deviation }: Verdict): object {
  const time = violation && numberText(violation.time, deviation ? "float" : "exact");
  return { isEquilibrium, violation: violation && { ...violation, time }, ...deviation };
}
