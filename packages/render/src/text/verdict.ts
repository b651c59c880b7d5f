// A verdict, for people and as JSON. `equilibrium` is the kind that the verifier was asked about.

import type { Flow } from "@ideflow/network";
import { numberText } from "@ideflow/network/internal";
import type { Verdict } from "@ideflow/verify";
import { amount } from "./amounts.js";
import { type Figure, figureTable, share, table } from "./format.js";
import { equilibriumName, gapName, gapText, statedEquilibrium, withArticle } from "./kinds.js";
import { unitNames, withUnit } from "./units.js";

const CONDITIONS = {
  "negative-rate": "a rate is negative",
  conservation: "flow is not conserved at a node (equation 2)",
  sink: "more flow leaves the sink than arrives there (inequality 3)",
  "inactive-edge": "flow enters an edge that is not on a shortest route (condition 8)",
  displacement: "flow is earlier or later along its route than it can be",
};

const TOLERANCE_SOURCES = {
  given: "as given",
  default: "the default",
  flow: "taken from the gap that the flow or its file states, up to 0.05; verify --tolerance sets another",
};

export function verdictText(verdict: Verdict, flow: Flow, equilibrium = flow.equilibrium): string {
  const { violation } = verdict;
  const details = table(violation ? [[violation.message]] : [], "  ");
  return `${conclusion(verdict, flow, equilibrium)}\n${details}${figureTable(figures(verdict, flow, equilibrium))}`;
}

/** The same on one line, for a report. */
export function verdictSentence(verdict: Verdict, flow: Flow): string {
  const measured = figures(verdict, flow, flow.equilibrium)
    .flatMap(([term, value]) => (value ? `${term} ${value}` : []))
    .join("; ");
  return [
    conclusion(verdict, flow, flow.equilibrium),
    verdict.violation?.message,
    measured && `(${measured})`,
  ]
    .filter(Boolean)
    .join(" ");
}

function conclusion(verdict: Verdict, flow: Flow, equilibrium: Flow["equilibrium"]): string {
  const { violation, deviation, gap } = verdict;
  const { until, step } = flow;
  const name = equilibriumName(equilibrium);
  if (violation) {
    const cause = violation.cause ?? violation.condition;
    if (cause === "step") return "Not verified: the step is too long to judge the flow.";
    const isDetour = cause === "inactive-edge" && equilibrium === "dynamic";
    return `Not ${withArticle(name)}: ${isDetour ? "flow takes a route that does not arrive earliest" : CONDITIONS[cause]}.`;
  }
  const what = until ? `partial ${name} up to time ${amount(flow, until, "moment")}` : name;
  if (gap !== undefined && deviation) {
    const steps = step ? ` in steps of ${amount(flow, step, "time")}` : "";
    return `Verified as an approximate ${what}${steps}: the verifier measures ${withArticle(gapName(equilibrium))} of ${share(gap)}.`;
  }
  const how = deviation
    ? `to within the tolerance ${deviation.tolerance.toExponential()}`
    : "checked exactly";
  return `Verified: the flow is ${withArticle(what)}, ${how}.`;
}

function figures(verdict: Verdict, { network }: Flow, equilibrium: Flow["equilibrium"]): Figure[] {
  const { violation, deviation, gap } = verdict;
  // The conclusion of a flow that passes has the gap already.
  const gapFigure: Figure = [
    gapName(equilibrium),
    violation && gap !== undefined && gapText(gap, equilibrium),
  ];
  if (!deviation) return [gapFigure];
  const {
    detour,
    imbalance,
    tolerance,
    toleranceSource,
    largestSlack,
    largestImbalance,
    displacement,
  } = deviation;
  const { time, volume } = unitNames(network);
  const rough = (value: number | undefined, unit: string, meaning: string): string | false =>
    value !== undefined && `${withUnit(value === 0 ? "0" : value.toPrecision(2), unit)}${meaning}`;
  const source = toleranceSource ? `, ${TOLERANCE_SOURCES[toleranceSource]}` : "";
  return [
    gapFigure,
    ["tolerance", gap !== undefined && `${share(tolerance)}${source}`],
    [
      "largest detour",
      gap === undefined
        ? `${share(detour)} of the shortest route`
        : rough(largestSlack, time, ", on an edge in use"),
    ],
    [
      "largest imbalance",
      rough(largestImbalance, volume, ", at a node at the end of a step") ||
        `${share(imbalance)} of the flow at a node`,
    ],
    ["largest displacement", rough(displacement, time, ", in time along a route")],
  ];
}

export function verdictJson(verdict: Verdict, flow: Flow, equilibrium = flow.equilibrium): object {
  const { isEquilibrium, violation, deviation, gap } = verdict;
  const time = violation && numberText(violation.time, deviation ? "float" : "exact");
  return {
    isEquilibrium,
    equilibrium: equilibrium === flow.equilibrium ? statedEquilibrium(equilibrium) : equilibrium,
    violation: violation && { ...violation, time },
    ...(flow.until && { isPartial: true, until: numberText(flow.until, flow.arithmetic) }),
    gap,
    ...deviation,
  };
}
