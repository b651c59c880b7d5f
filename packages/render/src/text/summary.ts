// A solution, for people and as JSON. An outline is the part of a summary that costs no time.
import type { LongTerm, Solution, Status } from "@ideflow/core";
import { edgeName, type Flow, flowOverview, flowSummary, type QueuePeak } from "@ideflow/network";
import { dynamicsOf, numberText } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { amount, statedUnits } from "./amounts.js";
import { capitalised, count, type Figure, figureTable, table } from "./format.js";
import { delayErrorText, gapName, gapText, kindText, statedEquilibrium } from "./kinds.js";

const QUEUES_SHOWN = 5;
/** Of a flow in steps. Its errors are far larger than the last of these digits. */
const STEPPED_DIGITS = 5;
/** A smaller share of the volume that has not arrived is only rounding. */
const NEGLIGIBLE_REMAINDER = 1e-6;

const STOPS: Record<Status, string> = {
  complete: "",
  running: "",
  until: "stopped by --until",
  "max-phases": "stopped by --max-phases",
  "time-limit": "stopped by --time-limit",
  cancelled: "stopped by an interrupt",
  periodic: "stopped because the flow is proved to repeat",
  unsettled: "stopped because the flow shows no sign of ending",
};

/** Where and why a partial flow ends. */
export function stopText({ flow, status }: Solution): string {
  return `${amount(flow, flow.horizon, "moment")}, ${STOPS[status]}`;
}

/** How many iterations a solver took, if it iterates, and why it stopped if that was early. */
export function iterationsText({ flow, status, statistics }: Solution): string | undefined {
  const { iterations } = statistics;
  if (iterations === undefined) return undefined;
  const reason = status === "unsettled" ? "stopped because the gap no longer falls" : STOPS[status];
  const isEarly = reason && !flow.until;
  return isEarly ? `${iterations}, ${reason}; this is the best flow found` : `${iterations}`;
}

function headline({ flow, statistics }: Solution): string {
  const { nodes, edges, sinks } = flow.network;
  const size = `${count(nodes.length, "node")} and ${count(edges.length, "edge")}`;
  const bound = sinks.length > 1 ? `, with ${count(sinks.length, "sink")}` : "";
  return `${capitalised(kindText(flow))} on ${size}${bound}, in ${statistics.seconds.toFixed(2)} s\n`;
}

export function outlineText(solution: Solution): string {
  const rows = solution.flow.until ? [["up to time", stopText(solution)]] : [];
  return headline(solution) + table(rows, "  ");
}

export function summaryText(solution: Solution): string {
  const { flow, longTerm } = solution;
  const { until, terminationTime, phases, step, delayError } = flow;
  const { meanTravelTime, meanDelay, queues } = flowOverview(flow);
  const digits = step ? STEPPED_DIGITS : undefined;
  const time = (value: Rational | null): string | null =>
    value && amount(flow, value, "time", digits);
  const error = delayError === null ? "" : `, ${delayErrorText(delayError)}`;
  const figures: Figure[] = [
    until
      ? ["up to time", stopText(solution)]
      : [
          "termination time",
          terminationTime ? amount(flow, terminationTime, "moment", digits) : "never",
        ],
    ...(step ? stepFigures(solution, step) : [["phases", `${phases.length}`] as const]),
    ["volume", flow.volume && amount(flow, flow.volume, "volume")],
    ["mean travel time", time(meanTravelTime)],
    ["mean delay", meanDelay && `${time(meanDelay)}${error}`],
    ["long term", longTerm && longTermText(longTerm, flow)],
  ];
  return `${headline(solution)}${figureTable(figures)}\n${queuesText(flow, queues, digits)}`;
}

function stepFigures(solution: Solution, step: Rational): Figure[] {
  const { flow } = solution;
  const { remainder } = dynamicsOf(flow);
  const matters = remainder > NEGLIGIBLE_REMAINDER * (flow.volume?.toNumber() ?? Infinity);
  return [
    ["step", `${amount(flow, step, "time")}, in ${count(flow.phases.length, "step")}`],
    ["iterations", iterationsText(solution)],
    [gapName(flow.equilibrium), gapText(flow.gap ?? 0, flow.equilibrium)],
    [
      "not arrived",
      matters &&
        `${amount(flow, Rational.fromDouble(remainder), "volume", 2)}, in parts too small to follow`,
    ],
  ];
}

function queuesText(flow: Flow, queues: readonly QueuePeak[], digits = 6): string {
  if (queues.length === 0) return "No queue forms.\n";
  const worst = queues.slice(0, QUEUES_SHOWN).map(({ edge, length, wait, time }) => {
    const name = edgeName(flow.network, edge);
    return [
      edge.id,
      `${edge.from} → ${edge.to}${name ? ` (${name})` : ""}`,
      amount(flow, length, "volume", digits),
      amount(flow, wait, "time", digits),
      amount(flow, time, "moment", digits),
    ];
  });
  const heading = ["edge", "road", "longest queue", "wait then", "at time"];
  const others =
    queues.length > worst.length ? ` (${count(queues.length, "edge")} have a queue)` : "";
  return `Worst queues${others}\n${table([heading, ...worst], "  ")}`;
}

export function longTermText(longTerm: LongTerm, flow: Flow): string {
  if (longTerm.kind === "undecided") {
    return flow.arithmetic === "float"
      ? "undecided: a proof needs exact arithmetic"
      : "undecided: no state has occurred twice so far";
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
  const { network, until, step, gap, delayError, arithmetic } = flow;
  return {
    solveSeconds: statistics.seconds,
    equilibrium: statedEquilibrium(flow.equilibrium),
    ...(network.sinks.length > 1 && { sinks: network.sinks.length }),
    units: statedUnits(network),
    ...(step && { step: step.toNumber(), gap, remainder: dynamicsOf(flow).remainder }),
    delayError: delayError ?? undefined,
    iterations: statistics.iterations,
    ...(until && { until: numberText(until, arithmetic) }),
    ...(status !== "complete" && { status }),
    ...(longTerm && {
      longTerm:
        "edges" in longTerm ? { ...longTerm, edges: longTerm.edges.map(({ id }) => id) } : longTerm,
    }),
  };
}

export function summaryJson(solution: Solution): object {
  return { ...flowSummary(solution.flow), ...outlineJson(solution) };
}
