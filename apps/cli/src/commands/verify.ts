import type { Equilibrium, Flow } from "@ideflow/network";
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
    .description("check from the definition whether a flow is an equilibrium")
    .argument("<flow>", "a flow file")
    .choice(
      "--equilibrium <kind>",
      "the kind to check for (default: the kind that the file names)",
      "instantaneous dynamic",
    )
    .option(
      "--tolerance <share>",
      "the largest relative error to accept (default: 0 for an exact flow, else 1e-6); for a flow in steps, the largest gap (default: the gap that the file states)",
      double,
    )
    .choice(
      "--method <method>",
      "sweep (the default) is fast; plain is slow and exact, and shares no algorithm with any solver",
      "sweep plain",
    )
    .option("--json", "print the verdict as JSON")
    .examples(
      "ideflow verify flow.json",
      "ideflow verify flow.json --method plain",
      "ideflow verify flow.json --equilibrium dynamic",
      "ideflow verify rounded.json --tolerance 1e-4 --json",
    )
    .action(async (path: string, { json, ...options }: VerifyOptions & { json?: boolean }) => {
      const flow = readFlow(path);
      await reportVerdict(verify(flow, options), flow, json, options.equilibrium);
    });
}

/** Prints a verdict, and sets the exit status by it. */
export function reportVerdict(
  verdict: Verdict,
  flow: Flow,
  json?: boolean,
  equilibrium?: Equilibrium,
): Promise<void> {
  if (verdict.violation) process.exitCode = EXIT.notVerified;
  return print((json ? verdictJson : verdictText)(verdict, flow, equilibrium));
}
