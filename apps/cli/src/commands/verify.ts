import type { Flow } from "@ideflow/network";
import { verdictJson, verdictText } from "@ideflow/render/text";
import { type Verdict, type VerifyOptions, verify } from "@ideflow/verify";
import { double } from "../arguments.js";
import type { Command } from "../command.js";
import { EXIT } from "../exit.js";
import { readFlow } from "../input.js";
import { print } from "../output/files.js";

export function addVerify(program: Command): void {
  program
    .command("verify")
    .description("decide from the definition whether a flow is an IDE")
    .argument("<flow>", "a flow file")
    .option(
      "--tolerance <share>",
      "largest relative detour and imbalance (default: 0 for an exact flow, else 1e-6); for a flow in steps, the largest gap",
      double,
    )
    .choice(
      "--method <method>",
      "plain is slow and exact, and shares no algorithm with any solver (default: sweep)",
      "sweep plain",
    )
    .option("--json", "print the verdict as JSON")
    .examples(
      "ideflow verify flow.json",
      "ideflow verify flow.json --method plain",
      "ideflow verify rounded.json --tolerance 1e-4 --json",
    )
    .action(async (path: string, { json, ...options }: VerifyOptions & { json?: boolean }) => {
      const flow = readFlow(path);
      await reportVerdict(verify(flow, options), flow, json);
    });
}

/** Prints a verdict, and sets the exit status by it. */
export function reportVerdict(verdict: Verdict, flow: Flow, json?: boolean): Promise<void> {
  if (verdict.violation) process.exitCode = EXIT.notVerified;
  return print((json ? verdictJson : verdictText)(verdict, flow));
}
