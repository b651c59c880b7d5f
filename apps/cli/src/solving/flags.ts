// The options of `solve`.
import type { SolveOptions } from "@ideflow/core";
import type { Rational } from "@ideflow/rational";
import { double, nonNegative, positive, whole } from "../arguments.js";
import type { Command } from "../command.js";
import type { NetworkFlags } from "../network-input.js";

export interface SolveFlags
  extends NetworkFlags,
    Pick<SolveOptions, "arithmetic" | "maxPhases" | "timeLimit"> {
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly verify?: boolean;
  readonly trace?: boolean;
  readonly stats?: boolean;
  readonly algorithm?: string;
  readonly tieBreak?: "first" | "last" | "proportional";
  readonly step?: Rational;
  readonly gap?: number;
  readonly bySink?: boolean;
  readonly until?: Rational;
}

export function withSolveOptions(command: Command): Command {
  return command
    .option("-o, --output <file>", "write the flow file")
    .option("--report <file>", "write an interactive HTML report")
    .option("--json", "print the summary as JSON")
    .option("--verify", "check the result with the independent verifier")
    .option("--trace", "explain each phase")
    .option("--stats", "print run statistics and the paper's bounds")
    .optionsGroup("Method:")
    .option(
      "--algorithm <name|module>",
      "event (the default for one sink), thin-flow (for 2 to 8) or stepped (for more); " +
        "extension, acyclic or general (Algorithms 1, 2, 3); or a module's path",
    )
    .choice(
      "--arithmetic <kind>",
      "float approximates, and with several sinks means steps",
      "exact float",
    )
    .choice(
      "--tie-break <rule>",
      "among equally good edges (default: first)",
      "first last proportional",
    )
    .option("--step <time>", "solve in steps of this length", positive)
    .option(
      "--gap <share>",
      "solve in steps that lose at most this share of the travel time (default: 1e-3)",
      (text) => positive(text).toNumber(),
    )
    .option("--by-sink", "keep each sink's part of a flow in steps, however large")
    .optionsGroup("Stopping:")
    .option("--until <time>", "stop at this time of the flow", nonNegative)
    .option("--max-phases <count>", "stop after this many phases or steps", whole)
    .option("--time-limit <seconds>", "for the whole command, on the clock", double);
}
