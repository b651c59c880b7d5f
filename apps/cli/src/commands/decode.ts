import { type Decoded, decode } from "@ideflow/gadgets";
import { within } from "@ideflow/network";
import { table } from "@ideflow/render/text";
import { verify } from "@ideflow/verify";
import type { Command } from "../command.js";
import { readFlow } from "../input.js";
import { questionText } from "../output/about.js";
import { print } from "../output/files.js";
import { reportVerdict } from "./verify.js";

export function addDecode(program: Command): void {
  program
    .command("decode")
    .description(
      "read the answer and the truth assignment from an IDE of a network made by generate 3sat",
    )
    .argument("<flow>", "a flow file")
    .option("--json", "print the result as JSON")
    .examples("ideflow decode flow.json")
    .action(async (path: string, { json }: { json?: boolean }) => {
      const flow = readFlow(path);
      const verdict = verify(flow, { equilibrium: "instantaneous" });
      if (verdict.violation) return reportVerdict(verdict, flow, json, "instantaneous");
      const decoded = within(path, () => decode(flow));
      return print(json ? decoded : decodedText(decoded));
    });
}

function decodedText({ question, answer, assignment, conflicts }: Decoded): string {
  const rows = [
    ["question", `does this IDE ${questionText(question)}?`],
    ["answer", answer ? "yes" : "no"],
  ];
  if (assignment) rows.push(["assignment", assignment.join(" ")]);
  if (conflicts.length > 0)
    rows.push(["both true and false", conflicts.map((variable) => `x${variable}`).join(" ")]);
  return table(rows);
}
