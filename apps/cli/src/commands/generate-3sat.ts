import { existsSync } from "node:fs";
import { joinLines } from "@ideflow/formats";
import {
  type Formula,
  figure10Formula,
  parseAssignment,
  parseDimacs,
  type ReductionOptions,
  reduce,
  witness,
} from "@ideflow/gadgets";
import { flowChunks, InputError, networkChunks, within } from "@ideflow/network";
import { Option } from "commander";
import type { Command } from "../command.js";
import { readText } from "../input.js";
import { notice } from "../notice.js";
import { isStandardOutput } from "../output/destination.js";
import { write } from "../output/files.js";

interface Flags extends ReductionOptions {
  readonly output?: string;
  readonly assignment?: string;
  readonly witness?: string;
}

export function addReduction(command: Command): void {
  command
    .argument("<cnf>", "a DIMACS CNF file, or figure-10 for the paper's example")
    .addOption(
      new Option(
        "--problem <problem>",
        "the question about an IDE: Theorem 4.9 (i) to (iv), or Remark 4.10",
      )
        .choices(["avoid-edge", "use-edge", "terminate", "phases", "ever-terminate"])
        .makeOptionMandatory(),
    )
    .option("--single-source", "give the network a single source (Lemma 4.8)")
    .option(
      "--assignment <literals>",
      'the true literals of a satisfying assignment, such as "1 -2 3"',
    )
    .option("--witness <file>", "write the IDE of that assignment, which answers yes")
    .examples(
      'ideflow generate 3sat figure-10 --problem terminate --assignment "1 3" --witness flow.json -o network.json',
    )
    .action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  const { assignment, output } = flags;
  if ((assignment === undefined) !== (flags.witness === undefined))
    throw new InputError("--assignment and --witness go together");
  if (flags.witness !== undefined && output === undefined && isStandardOutput(flags.witness))
    throw new InputError("--witness and --output need different files");
  const network = reduce(readFormula(path), flags);
  const flow =
    assignment === undefined
      ? undefined
      : within("--assignment", () => witness(network, parseAssignment(assignment)));
  await write(output, networkChunks(network));
  if (flow) await write(flags.witness, flowChunks(flow));
}

function readFormula(path: string): Formula {
  if (path === "figure-10" && !existsSync(path)) return figure10Formula;
  const { formula, notices } = readText(path, (text) => parseDimacs(joinLines(text)));
  for (const text of notices) notice(text);
  return formula;
}
