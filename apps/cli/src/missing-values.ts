import { InputError } from "@ideflow/network";
import type { Command } from "commander";

/** Refuses `-o --verify`, which the parser takes for a file of that name. */
export function refuseMissingValues(command: Command, words: readonly string[]): void {
  const options = command.createHelp().visibleOptions(command);
  const find = (word = ""): (typeof options)[number] | undefined =>
    options.find(({ long, short }) => word === long || word === short);
  for (let i = 0; i < words.length && words[i] !== "--"; i++) {
    const option = find(words[i]);
    if (!option?.required) continue;
    const [flag, value = ""] = [words[i], words[++i]];
    const isFile = option.flags.endsWith("<file>");
    if (!find(value.split("=")[0]) && !(isFile && /^-./.test(value))) continue;
    throw new InputError(
      `${flag} needs a value, but is followed by ${value}; if that is the value, write ${option.long}=${value}`,
    );
  }
}
