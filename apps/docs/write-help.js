// The reference of the options is the command's own help.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/** The help of each command, and for one that has commands of its own, theirs. */
function helpOf(...command) {
  const text = execFileSync(process.execPath, ["../cli/dist/ideflow.js", ...command, "--help"], {
    encoding: "utf8",
  });
  const [, list] = /^Commands:\n(.*?)^ {2}help /ms.exec(text) ?? [];
  if (!list) return [text];
  return [...list.matchAll(/^ {2}(\S+)/gm)].flatMap(([, name]) => helpOf(...command, name));
}

// The options for reading a network are listed once, under solve.
const brief = (text, i) =>
  i === 0
    ? text
    : text.replace(/\nDemand:.*?(?=\nExamples:|$)/s, "\nDemand and importing: as for solve.\n");
writeFileSync(
  "reference/help.txt",
  helpOf()
    .map(brief)
    .join(`\n${"─".repeat(72)}\n\n`),
);
