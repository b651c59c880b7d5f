import { CommanderError } from "commander";
import { version } from "../package.json";
import { Command } from "./command.js";
import { EXIT } from "./exit.js";
import { refuseMissingValues } from "./missing-values.js";
import { claimOutputs } from "./output/claims.js";
import { slowHeapGrowth } from "./supervision/memory.js";
import { relayStandardStreams } from "./supervision/supervised.js";

/** Runs the command line, in a thread that is supervised. */
export function runProgram(commands: readonly ((program: Command) => void)[]): void {
  relayStandardStreams();
  const program = new Command("ideflow")
    .description(
      "Dynamic traffic assignment in Vickrey's point-queue model: instantaneous dynamic equilibria (IDE) and dynamic equilibria.",
    )
    .version(version)
    .exitOverride()
    .showHelpAfterError("(add --help for the options and examples)")
    .hook("preAction", (_, command) => {
      refuseMissingValues(command, process.argv.slice(2));
      claimOutputs(command);
      slowHeapGrowth();
    })
    .examples(
      "ideflow generate oscillator --duration 20 | ideflow solve - --report report.html",
      "ideflow solve Anaheim_net.tntp --trips Anaheim_trips.tntp --sink 2 -o flow.json",
      "ideflow verify flow.json",
    )
    .addHelpText(
      "after",
      `
"The paper" is Graf and Harks (2022). A file named - is standard input or output.
Exit status: 0 done, 1 not verified, 2 bad input or usage, 3 stopped by a limit
or by a gap that no longer falls, 130 interrupted.`,
    );

  for (const add of commands) add(program);

  program.parseAsync().catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
      return;
    }
    // An uncaught error goes to the supervisor. Node can be told to ignore a rejected promise.
    process.nextTick(() => {
      throw error;
    });
  });
}
