import { decode, type Question } from "@ideflow/gadgets";
import { type Flow, InputError } from "@ideflow/network";
import type { About } from "@ideflow/render";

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

/** What follows "does this IDE". */
export function questionText(question: Question): string {
  if (question.problem === "terminate") return `terminate before time ${question.time}`;
  if (question.problem === "ever-terminate") return "ever terminate";
  if (question.problem === "phases") return `have at most ${question.phases} phases`;
  return `${question.problem === "use-edge" ? "use" : "avoid"} edge ${question.edge}`;
}
