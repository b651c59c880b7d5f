// A verdict, for people and as JSON.
import { unitNames } from "@ideflow/analysis/internal";
import type { Flow } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import type { Verdict } from "@ideflow/verify";
import { amount } from "./amounts.js";
import { share, table } from "./format.js";

const CONDITIONS = {
  "negative-rate": "a rate is negative",
  conservation: "flow conservation (2) fails",
  sink: "flow conservation at the sink (3) fails",
  "inactive-edge": "flow enters an edge that is not active (8)",
  displacement: "flow is early or late along its route",
  step: "the step is too long to judge",
};

export function verdictText(verdict: Verdict, flow: Flow): string {
  const { violation } = verdict;
  const details = violation ? [[violation.message]] : [];
  return `${conclusion(verdict, flow)}\n${table(details, "  ")}${table(figures(verdict, flow), "  ")}`;
}

/** The same on one line, for a report. */
export function verdictSentence(verdict: Verdict, flow: Flow): string {
  const measured = figures(verdict, flow)
    .map((figure) => figure.join(" "))
    .join("; ");
  return [conclusion(verdict, flow), verdict.violation?.message, measured && `(${measured})`]
    .filter(Boolean)
    .join(" ");
}

function conclusion({ violation, deviation, gap }: Verdict, flow: Flow): string {
  const { until, step } = flow;
  if (violation) return `Not an IDE: ${CONDITIONS[violation.condition]}.`;
  const what = until ? `partial IDE up to time ${amount(flow, until, "moment")}` : "IDE";
  if (gap !== undefined) {
    const steps = step ? ` in steps of ${amount(flow, step, "time")}` : "";
    return `Verified as an approximate ${what}${steps}: the verifier measures a gap of ${share(gap)}.`;
  }
  const how = deviation
    ? `to within the tolerance ${deviation.tolerance.toExponential()}`
    : "checked exactly";
  return `Verified: the flow is ${until ? "a" : "an"} ${what}, ${how}.`;
}

function figures({ deviation }: Verdict, { network }: Flow): string[][] {
  if (!deviation) return [];
  const { detour, imbalance, largestSlack, largestImbalance } = deviation;
  if (largestSlack === undefined || largestImbalance === undefined) {
    return [
      ["largest detour", `${share(detour)} of the shortest way`],
      ["largest imbalance", `${share(imbalance)} of the flow at a node`],
    ];
  }
  const { time, volume } = unitNames(network);
  const [slack, lost] = [largestSlack, largestImbalance].map((value) =>
    value === 0 ? "0" : value.toPrecision(2),
  );
  return [
    ["largest slack", `${slack} ${time || "units of time"}, on an edge in use`],
    ["largest imbalance", `${lost} ${volume || "units of volume"}, at a node at a step's end`],
  ];
}

export function verdictJson(verdict: Verdict, { until, arithmetic }: Flow): object {
  const { isEquilibrium, violation, deviation, gap } = verdict;
  const time = violation && numberText(violation.time, deviation ? "float" : "exact");
  return {
    isEquilibrium,
    violation: violation && { ...violation, time },
    ...(until && { isPartial: true, until: numberText(until, arithmetic) }),
    gap,
    ...deviation,
  };
}
