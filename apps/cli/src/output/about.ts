import { decode, type Question } from "@ideflow/gadgets";
import { type Flow, InputError } from "@ideflow/network";
import type { About } from "@ideflow/render";
import { questionText } from "./question.js";

/** What a report can say of a flow from the flow alone. */
export function aboutFlow(flow: Flow): About {
  return { settings: { arithmetic: flow.arithmetic }, ...reduction(flow) };
}

function reduction(flow: Flow): Pick<About, "question" | "answer"> {
  const { formula, question } = flow.network.meta as { formula?: object; question?: Question };
  if (!formula || !question?.problem) return {};
  return { question: `Does this IDE ${questionText(question)}?`, answer: answerText(flow) };
}

function answerText(flow: Flow): string {
  try {
    const { answer, assignment } = decode(flow);
    return answer ? `yes, with the assignment ${assignment?.join(" ")}` : "no";
  } catch (error) {
    if (error instanceof InputError) return `none: ${error.message}`;
    throw error;
  }
}
