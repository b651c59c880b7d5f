// A verdict, for people and as JSON.
import type { Flow } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import type { Verdict } from "@ideflow/verify";
import { share, table } from "./text.js";

const CONDITIONS = {
  "negative-rate": "a rate is negative",
  conservation: "flow conservation (2) fails",
  sink: "flow conservation at the sink (3) fails",
  "inactive-edge": "flow enters an edge that is not active (8)",
};

export function verdictText(verdict: Verdict, flow: Flow): string {
  const { violation } = verdict;
  const details = violation ? [[violation.message]] : [];
  return `${conclusion(verdict, flow)}\n${table(details, "  ")}${table(figures(verdict), "  ")}`;
}

/** The same on one line, for a report. */
export function verdictSentence(verdict: Verdict, flow: Flow): string {
  const measured = figures(verdict)
    .map((figure) => figure.join(" "))
    .join("; ");
  return [conclusion(verdict, flow), verdict.violation?.message, measured && `(${measured})`]
    .filter(Boolean)
    .join(" ");
}

function conclusion({ violation, deviation }: Verdict, { until }: Flow): string {
  if (violation) return `Not an IDE: ${CONDITIONS[violation.condition]}.`;
  const what = until ? `a partial IDE up to time ${until.toDisplay()}` : "an IDE";
  const how = deviation
    ? `to within the tolerance ${deviation.tolerance.toExponential()}`
    : "checked exactly";
  return `Verified: the flow is ${what}, ${how}.`;
}

function figures({ deviation }: Verdict): string[][] {
  if (!deviation) return [];
  return [
    ["largest detour", `${share(deviation.detour)} of the travel time from where it begins`],
    ["largest imbalance", `${share(deviation.imbalance)} of the volume at its node`],
  ];
}

export function verdictJson(
  { isEquilibrium, violation, deviation }: Verdict,
  { until, arithmetic }: Flow,
): object {
  const time = violation && numberText(violation.time, deviation ? "float" : "exact");
  return {
    isEquilibrium,
    violation: violation && { ...violation, time },
    ...(until && { isPartial: true, until: numberText(until, arithmetic) }),
    ...deviation,
  };
}
