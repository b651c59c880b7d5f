// The reference of the options is the command's own help.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const generators = ["oscillator", "3sat", "single-source", "grid", "random"].map(
  (kind) => `generate ${kind}`,
);
const help = ["solve", "verify", "convert", "query", "export", "decode", ...generators].map(
  (command) =>
    execFileSync(process.execPath, ["../cli/dist/ideflow.js", ...command.split(" "), "--help"], {
      encoding: "utf8",
    }),
);
// The options for reading a network are listed once, under solve.
const brief = (text, i) =>
  i === 0
    ? text
    : text.replace(/\nDemand:.*?(?=\nExamples:|$)/s, "\nDemand and importing: as for solve.\n");
writeFileSync("reference/help.txt", help.map(brief).join(`\n${"─".repeat(72)}\n\n`));
