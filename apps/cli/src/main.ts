import { setFlagsFromString } from "node:v8";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { addConvert } from "./commands/convert.js";
import { addDecode } from "./commands/decode.js";
import { addExport } from "./commands/export.js";
import { addGenerate } from "./commands/generate.js";
import { addQuery } from "./commands/query.js";
import { addSolve } from "./commands/solve.js";
import { addVerify } from "./commands/verify.js";
import { EXIT } from "./exit.js";
import { examples } from "./help.js";
import { printable } from "./output/text.js";

// By default the heap may grow to four times what is in use, which large networks cannot afford.
setFlagsFromString("--heap-growing-percent=50");

const program = new Command("ideflow")
  .description("Exact instantaneous dynamic equilibria (IDE) in Vickrey's queueing model.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("(add --help for the options and examples)")
  .addHelpText(
    "after",
    `${examples(
      "ideflow generate oscillator --duration 20 | ideflow solve - --report report.html",
      "ideflow solve Anaheim_net.tntp --trips Anaheim_trips.tntp --sink 2 -o flow.json",
      "ideflow verify flow.json",
    )}

A file named - is standard input. Exit status: 0 done, 1 not an IDE, 2 bad input
or usage, 3 stopped by a limit, 130 interrupted.`,
  );

for (const add of [addSolve, addVerify, addConvert, addGenerate, addDecode, addQuery, addExport])
  add(program);

// A reader such as `head` may leave early. That is no error, and files still have to be finished.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") report(error);
});

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    return;
  }
  // By name, since a solver from a module brings its own copy of the classes.
  const isExpected = error instanceof Error && /^(Input|TieBreak)Error$/.test(error.name);
  const message = error instanceof Error ? error.message : String(error);
  console.error(`error: ${printable(message)}`);
  if (!isExpected)
    console.error(process.env.IDEFLOW_DEBUG ? error : "(set IDEFLOW_DEBUG=1 for details)");
  process.exitCode = EXIT.badInput;
}

await program.parseAsync().catch(report);
