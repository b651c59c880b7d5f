// A solution, for people and as JSON. An outline is the part of a summary that costs no time.
import { unitNames } from "@ideflow/analysis/internal";
import type { LongTerm, Solution, Status } from "@ideflow/core";
import { edgeName, type Flow, flowOverview, flowSummary, type QueuePeak } from "@ideflow/network";
import { dynamicsOf, numberText } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import { amount, statedUnits } from "./amounts.js";
import { count, share, table } from "./format.js";

const QUEUES_SHOWN = 5;

const STOPS: Record<Status, string> = {
  complete: "",
  running: "",
  until: "--until",
  "max-phases": "--max-phases",
  "time-limit": "--time-limit",
  cancelled: "an interrupt",
  stalled: "a gap that no longer falls",
  periodic: "the proof that it repeats",
  unsettled: "the lack of a stopping point",
};

/** Where and why a partial flow ends. */
export function stopText({ flow, status }: Solution): string {
  return `${amount(flow, flow.horizon, "moment")}, stopped by ${STOPS[status]}`;
}

function headline({ flow, statistics }: Solution): string {
  const { nodes, edges, sinks } = flow.network;
  const kind = `${flow.arithmetic === "exact" ? "Exact" : "Approximate"} ${flow.until ? "partial IDE" : "IDE"}`;
  const size = `${count(nodes.length, "node")} and ${count(edges.length, "edge")}`;
  const bound = sinks.length > 1 ? `, with ${count(sinks.length, "sink")}` : "";
  return `${kind} on ${size}${bound}, in ${statistics.seconds.toFixed(2)} s\n`;
}

export function outlineText(solution: Solution): string {
  const rows = solution.flow.until ? [["up to time", stopText(solution)]] : [];
  return headline(solution) + table(rows, "  ");
}

export function summaryText(solution: Solution): string {
  const { flow, longTerm } = solution;
  const { until, terminationTime, phases } = flow;
  const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
  const row = (term: string, value: Rational | null, kind: "time" | "volume"): string[][] =>
    value ? [[term, amount(flow, value, kind)]] : [];
  const figures = [
    until
      ? ["up to time", stopText(solution)]
      : ["termination time", terminationTime ? amount(flow, terminationTime, "moment") : "never"],
    ...(flow.step ? stepRows(flow, flow.step) : [["phases", `${phases.length}`]]),
    ...row("volume", flow.volume, "volume"),
    ...row("mean travel time", meanTravelTime, "time"),
    ...row("mean delay", meanDelay, "time"),
    ...(longTerm ? [["long term", longTermText(longTerm, flow)]] : []),
  ];
  return `${headline(solution)}${table(figures, "  ")}\n${queuesText(flow, queues)}`;
}

function stepRows(flow: Flow, step: Rational): string[][] {
  const { remainder } = dynamicsOf(flow);
  const traces = `${share(remainder)} ${unitNames(flow.network).volume || "units of volume"}`;
  return [
    ["step", `${amount(flow, step, "time")}, in ${count(flow.phases.length, "step")}`],
    ["gap", `${share(flow.gap ?? 0)} of all travel time is lost to detours`],
    ["remainder", remainder ? `${traces}, in traces that stay at their nodes` : "0"],
  ];
}

function queuesText(flow: Flow, queues: readonly QueuePeak[]): string {
  if (queues.length === 0) return "No queue forms.\n";
  const worst = queues.slice(0, QUEUES_SHOWN).map(({ edge, length, wait, time }) => {
    const name = edgeName(flow.network, edge);
    return [
      edge.id,
      `${edge.from} → ${edge.to}${name ? ` (${name})` : ""}`,
      amount(flow, length, "volume", 6),
      amount(flow, wait, "time", 6),
      amount(flow, time, "moment", 6),
    ];
  });
  const heading = ["edge", "road", "queue", "wait", "at time"];
  return `Worst queues, of ${queues.length}\n${table([heading, ...worst], "  ")}`;
}

export function longTermText(longTerm: LongTerm, flow: Flow): string {
  if (longTerm.kind === "undecided") {
    return flow.arithmetic === "float"
      ? "undecided: a proof needs exact arithmetic"
      : "undecided: no state has recurred so far";
  }
  const from = `from time ${amount(flow, longTerm.start, "moment")}`;
  if (longTerm.kind === "steady") return `steady state ${from}`;
  if (longTerm.kind === "growing")
    return `queues grow without end on ${count(longTerm.edges.length, "edge")} ${from}`;
  const { period, volume } = longTerm;
  const stays = volume ? `; a volume of ${amount(flow, volume, "volume")} never arrives` : "";
  return `periodic state with period ${amount(flow, period, "time")} ${from}${stays}`;
}

export function outlineJson({ flow, status, longTerm, statistics }: Solution): object {
  const { network, until, step, gap, arithmetic } = flow;
  return {
    solveSeconds: statistics.seconds,
    ...(network.sinks.length > 1 && { sinks: network.sinks.length }),
    units: statedUnits(network),
    ...(step && { step: step.toNumber(), gap, remainder: dynamicsOf(flow).remainder }),
    ...(until && { until: numberText(until, arithmetic), status }),
    ...(longTerm && {
      longTerm:
        "edges" in longTerm ? { ...longTerm, edges: longTerm.edges.map(({ id }) => id) } : longTerm,
    }),
  };
}

export function summaryJson(solution: Solution): object {
  return { ...flowSummary(solution.flow), ...outlineJson(solution) };
}
