// Verdicts and solutions, in words.
import { momentDigits } from "@ideflow/analysis/internal";
import type { LongTerm, Progress, Rational } from "@ideflow/core";
import { decode } from "@ideflow/gadgets";
import { type Flow, InputError, type Network } from "@ideflow/network";
import type { About } from "@ideflow/render";
import type { Verdict } from "@ideflow/verify";
import { PROBLEM_CONTROL } from "../form/starts.js";
import type { Finding } from "./protocol.js";

/** From this length on, arithmetic is most of the work. */
const LONG_BITS = 4096;

export const neutral = (headline: string, detail: string): Finding => ({
  tone: "neutral",
  headline,
  detail,
});

/** Whether any flow enters the network, or any before a time. */
export function hasDemand({ inflows }: Network, before?: Rational | null): boolean {
  return inflows.some(({ start, rate }) => rate.sign > 0 && !before?.le(start));
}

export function findingOf({ violation, deviation, gap }: Verdict, flow: Flow): Finding {
  const { network, until } = flow;
  if (violation)
    return { tone: "refuted", headline: "Not an IDE:", detail: `${violation.message}.` };
  const end = until?.toDisplay(momentDigits(network));
  if (until && !hasDemand(network, until)) {
    return neutral("No flow:", `none enters before time ${end}.`);
  }
  const extent = until ? ` up to time ${end}` : "";
  if (!deviation) {
    const detail = `this is ${until ? "a partial" : "an"} IDE${extent}.`;
    return { tone: "verified", headline: "Verified exactly:", detail };
  }
  const error = Math.max(deviation.detour, deviation.imbalance);
  const detail =
    gap === undefined
      ? `the verifier measures a relative error of ${error.toExponential(1)}.`
      : `the verifier measures a gap of ${gap.toExponential(1)}, in steps of ${flow.step?.toDisplay()}.`;
  return { tone: "approximate", headline: `Approximate IDE${extent}:`, detail };
}

export function uncheckedFinding({ gap }: Flow): Finding {
  const claim = gap === null ? "" : ` It claims a gap of ${gap.toExponential(1)}.`;
  return neutral("Not verified:", `this approximate flow has only each edge's total.${claim}`);
}

export function progressText({ time, phases, longestNumber }: Progress, network: Network): string {
  const state = `Time ${time.toDisplay(momentDigits(network, 5))}, ${phases} phases`;
  if (!longestNumber || longestNumber < LONG_BITS) return state;
  const remedy = network.sinks.length > 1 ? "The stepped algorithm" : "Float arithmetic";
  return `${state}. Numbers have grown to ${longestNumber} bits. ${remedy} would be much quicker.`;
}

export function longTermText(longTerm: LongTerm, network: Network): string {
  switch (longTerm.kind) {
    case "steady":
      return `A steady state begins at time ${longTerm.start.toDisplay(momentDigits(network))}.`;
    case "growing":
      return "Queues grow without end.";
    case "undecided":
      return "No end, steady state or period was proved.";
    case "periodic": {
      const period = `with period ${longTerm.period.toDisplay()}`;
      return longTerm.volume
        ? `It never ends: a volume of ${longTerm.volume.toDisplay()} circles ${period}.`
        : `The flow repeats ${period}.`;
    }
  }
}

/** For a reduction, what it asks and what this flow answers. */
export function reductionOf(flow: Flow): Pick<About, "question" | "answer"> {
  if (!flow.network.meta.formula) return {};
  try {
    const { question, assignment } = decode(flow);
    return {
      question: PROBLEM_CONTROL.choices[question.problem],
      answer: assignment ? `yes, with the assignment ${assignment.join(" ")}` : "no",
    };
  } catch (error) {
    // A flow that was stopped early, or whose network was edited, gives no answer.
    if (error instanceof InputError) return {};
    throw error;
  }
}
