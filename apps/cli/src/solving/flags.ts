// The options of `solve`.
import type { AutoOptions } from "@ideflow/auto";
import { double, duration, share, type Time, time, whole } from "../arguments.js";
import type { Command } from "../command.js";
import type { NetworkFlags } from "../network-input.js";

export interface SolveFlags
  extends NetworkFlags,
    Pick<
      AutoOptions,
      | "equilibrium"
      | "arithmetic"
      | "exactWork"
      | "gap"
      | "delayError"
      | "bySink"
      | "maxPhases"
      | "timeLimit"
    > {
  readonly output?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly verify?: boolean;
  readonly trace?: boolean;
  readonly stats?: boolean;
  readonly algorithm?: string;
  readonly tieBreak?: "first" | "last" | "proportional";
  readonly step?: Time;
  readonly until?: Time;
}

export function withSolveOptions(command: Command): Command {
  return command
    .option("-o, --output <file>", "write the flow file")
    .option("--report <file>", "write an interactive HTML report")
    .option("--json", "print the summary as JSON")
    .option("--verify", "check the result with the verifier")
    .option("--trace", "explain each phase of an exact or floating-point flow")
    .option("--stats", "print the solver's statistics and the paper's bounds")
    .optionsGroup("Method:")
    .choice(
      "--equilibrium <kind>",
      "drivers know only the present queues (instantaneous, the default), or also those to come (dynamic)",
      "instantaneous dynamic",
    )
    .option(
      "--algorithm <name|module>",
      "event, thin-flow, dynamic or stepped (normally chosen automatically); " +
        "extension, acyclic or general (the paper's Algorithms 1, 2, 3); or the path of a module",
    )
    .choice(
      "--arithmetic <kind>",
      "exact insists on an exact flow; float is approximate and faster",
      "exact float",
    )
    .option(
      "--exact-work <amount>",
      "how much work an exact solver may do before an approximate one takes over; 1 is about a second (default: 20)",
      double,
    )
    .choice(
      "--tie-break <rule>",
      "how flow is split among equally good edges (default: first)",
      "first last proportional",
    )
    .optionsGroup("Time steps:")
    .option("--step <time>", "solve in steps of this length", duration)
    .option(
      "--gap <share>",
      "the largest share of travel time that may be lost on worse routes: the instantaneous gap " +
        "of an IDE, or the relative gap of a dynamic equilibrium (default: 1e-3)",
      share,
    )
    .option(
      "--delay-error <share>",
      "the largest estimated relative error of the total delay (default: 0.02)",
      share,
    )
    .option("--by-sink", "keep each sink's flow in the flow file, however large that makes it")
    .optionsGroup("Stopping:")
    .option("--until <time>", "stop at this time of the flow, such as 90 or 7:30", time)
    .option(
      "--max-phases <count>",
      "stop after this many phases or steps; for a dynamic equilibrium in steps, iterations",
      whole,
    )
    .option(
      "--time-limit <seconds>",
      "limit the running time of the whole command; solving stops after half of it, to leave time for the results",
      double,
    );
}
