import { Command as BaseCommand, Option } from "commander";

/** A command, with shorthands for what most of ours have. */
export class Command extends BaseCommand {
  override createCommand(name?: string): Command {
    return new Command(name);
  }

  /** An option that takes one of some words, which `choices` separates by blanks. */
  choice(flags: string, description: string, choices: string): this {
    return this.addOption(new Option(flags, description).choices(choices.split(" ")));
  }

  examples(...lines: string[]): this {
    return this.addHelpText("after", ["\nExamples:", ...lines].join("\n  "));
  }
}
