import type { Solution, TieBreak } from "@ideflow/core";
import type { Verdict } from "@ideflow/verify";
import type { About } from "../about.js";
import { iterationsText, longTermText, stopText } from "./summary.js";
import { verdictSentence } from "./verdict.js";

/** What a report says about how its flow was computed and checked. */
export function aboutSolution(
  solution: Solution & { readonly solver: string; readonly verdict?: Verdict | undefined },
  tieBreak: Extract<TieBreak, string> = "first",
): About {
  const { flow, longTerm, solver, verdict } = solution;
  const iterations = iterationsText(solution);
  return {
    solver,
    settings: {
      arithmetic: flow.arithmetic,
      ...(iterations && { iterations }),
      ...(!flow.step && flow.equilibrium === "instantaneous" && { "tie-break": tieBreak }),
      ...(flow.until && { "up to time": stopText(solution) }),
      ...(longTerm && { "long term": longTermText(longTerm, flow) }),
    },
    verdict: verdict && verdictSentence(verdict, flow),
  };
}
