import { decode } from "@ideflow/gadgets";
import { type Flow, InputError } from "@ideflow/network";
import type { About } from "@ideflow/render";
import { questionText } from "./question.js";
import { share } from "./text.js";

/** What a report can say of a flow from the flow alone. */
export function aboutFlow(flow: Flow): About {
  const { arithmetic, step, gap } = flow;
  return {
    settings: {
      arithmetic,
      ...(step && { step: step.toDisplay() }),
      ...(gap !== null && { gap: share(gap) }),
    },
    ...reduction(flow),
  };
}

function reduction(flow: Flow): Pick<About, "question" | "answer"> {
  try {
    const { question, answer, assignment } = decode(flow);
    return {
      question: `Does this IDE ${questionText(question)}?`,
      answer: answer ? `yes, with the assignment ${assignment?.join(" ")}` : "no",
    };
  } catch (error) {
    // The network is no reduction, or the flow gives no answer.
    if (error instanceof InputError) return {};
    throw error;
  }
}
