import type { Question } from "@ideflow/gadgets";

/** What follows "does this IDE". */
export function questionText(question: Question): string {
  if (question.problem === "terminate") return `terminate before time ${question.time}`;
  if (question.problem === "ever-terminate") return "ever terminate";
  if (question.problem === "phases") return `have at most ${question.phases} phases`;
  return `${question.problem === "use-edge" ? "use" : "avoid"} edge ${question.edge}`;
}
