// Keeps a command's outputs apart from each other and from its inputs.
import type { BigIntStats } from "node:fs";
import { InputError } from "@ideflow/network";
import type { Command } from "commander";
import { destinationOf, fileIdentity } from "./destination.js";

/** The options that name an output, in any command. */
const OUTPUT_OPTIONS = ["output", "report", "witness"];

/** The name of the output that goes to each place. */
const claims = new Map<string | undefined, string>();

/** Fails now, and not after a long run, if an output cannot be written or would replace another. */
export function claimOutputs(command: Command): void {
  const options = new Map<string | undefined, string>();
  claims.set(destinationOf("-").identity, "standard output");
  for (const option of OUTPUT_OPTIONS) {
    const name: string | undefined = command.getOptionValue(option);
    const identity = name === undefined ? undefined : destinationOf(name).identity;
    if (name === undefined || identity === undefined) continue;
    const rival = options.get(identity);
    if (rival) throw new InputError(`--${rival} and --${option} name the same file`);
    options.set(identity, option);
    if (name !== "-") claims.set(identity, name);
  }
}

/** To be called for each file that a command reads. */
export function protectInput(stats: BigIntStats): void {
  const output = claims.get(fileIdentity(stats));
  if (output)
    throw new InputError(`${output} is one of the inputs; choose another name for the output`);
}
