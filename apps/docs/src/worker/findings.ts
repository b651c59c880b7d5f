// What the status line says.
import type { Rational } from "@ideflow/core";
import { decode } from "@ideflow/gadgets";
import { type Flow, InputError, type Network } from "@ideflow/network";
import type { About } from "@ideflow/render";
import { amount, capitalised, gapName, verdictSentence } from "@ideflow/render/text";
import type { Verdict } from "@ideflow/verify";
import { PROBLEM_CONTROL } from "../form/starts.js";
import { inPageWords } from "../form/wording.js";
import type { Finding } from "./protocol.js";

export const neutral = (headline: string, detail: string): Finding => ({
  tone: "neutral",
  headline,
  detail,
});

/** Whether any flow enters the network, or any before a time. */
export function hasDemand({ periods }: Network, before?: Rational | null): boolean {
  return periods.some(({ start }) => !before?.le(start));
}

export function findingOf(verdict: Verdict, flow: Flow): Finding {
  const { network, until } = flow;
  if (!verdict.violation && until && !hasDemand(network, until))
    return neutral("No flow:", `none enters before time ${amount(flow, until, "moment")}.`);
  const [, headline = "", detail = ""] =
    /^(.*?[:.])(?: (.*))?$/s.exec(verdictSentence(verdict, flow)) ?? [];
  const tone = verdict.violation ? "refuted" : verdict.deviation ? "approximate" : "verified";
  return { tone, headline, detail };
}

export function uncheckedFinding({ gap, equilibrium }: Flow): Finding {
  const claim =
    gap === null ? "" : ` Its ${gapName(equilibrium)} is said to be ${gap.toExponential(1)}.`;
  return neutral("Not verified:", `this approximate flow has only each edge's total.${claim}`);
}

/** A phrase of the command line as a sentence of the page. */
export function sentence(phrase: string): string {
  const words = inPageWords(phrase);
  return capitalised(words.endsWith(".") ? words : `${words}.`);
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
