import {
  type GridOptions,
  gridNetwork,
  nonTerminating,
  oscillator,
  type RandomOptions,
  randomNetwork,
  singleSource,
} from "@ideflow/gadgets";
import { type Network, networkChunks } from "@ideflow/network";
import type { Rational } from "@ideflow/rational";
import { positive, whole } from "../arguments.js";
import type { Command } from "../command.js";
import { type NetworkFlags, readNetwork, withNetworkInput } from "../network-input.js";
import { notice } from "../notice.js";
import { write } from "../output/files.js";
import { addReduction } from "./generate-3sat.js";

type Output = { readonly output?: string };

const save = (network: Network, { output }: Output): Promise<void> =>
  write(output, networkChunks(network));

export function addGenerate(program: Command): void {
  const generate = program
    .command("generate")
    .description("write one of the paper's constructions, or a synthetic network")
    .examples(
      "ideflow generate oscillator --duration 20 -o network.json",
      "ideflow generate 3sat formula.cnf --problem phases --single-source",
      "ideflow generate grid --rows 20 --sinks 3 --seed 7",
    );
  const kind = (name: string, description: string): Command =>
    generate
      .command(name)
      .description(description)
      .option("-o, --output <file>", "write to this file (default: standard output)");

  kind("oscillator", "a network whose flow swings between two routes (the paper's Figure 4)")
    .requiredOption(
      "--duration <time|forever>",
      "for how long flow enters (the paper's U)",
      (text) => (/^(forever|inf|infinity)$/i.test(text) ? "forever" : positive(text)),
    )
    .action((flags: Output & { duration: Rational | "forever" }) =>
      save(oscillator(flags.duration), flags),
    );

  kind("non-terminating", "two sinks whose flow circles for ever (Remark 4.10)").action(
    (flags: Output) => save(nonTerminating(), flags),
  );

  addReduction(kind("3sat", "a network that encodes a 3SAT formula (Theorem 4.9, Remark 4.10)"));

  withNetworkInput(
    kind("single-source", "turn a network into one with a single source (Lemma 4.8)"),
  ).action((path: string, flags: Output & NetworkFlags) => {
    const { network } = readNetwork(path, flags);
    const result = singleSource(network);
    if (network.meta.question && !result.meta.question)
      notice("the question was dropped; generate 3sat --single-source moves it instead");
    return save(result, flags);
  });

  withRandomNumbers(kind("grid", "a grid of two-way streets"))
    .option("--rows <count>", "the rows of nodes (default: 10)", whole)
    .option("--columns <count>", "the columns of nodes (default: as many as rows)", whole)
    .action((flags: Output & GridOptions) => save(gridNetwork(flags), flags));

  withRandomNumbers(kind("random", "a random network"))
    .option("--nodes <count>", "the number of nodes (default: 12)", whole)
    .option("--edges <count>", "the number of edges (default: twice the nodes)", whole)
    .option(
      "--dead-ends <count>",
      "the number of nodes that cannot reach a sink (default: 0)",
      whole,
    )
    .option("--acyclic", "make no cycles and no loops")
    .action((flags: Output & RandomOptions) => save(randomNetwork(flags), flags));
}

function withRandomNumbers(command: Command): Command {
  return command
    .option("--seed <number>", "the same seed gives the same network (default: 1)", whole)
    .option(
      "--sources <count>",
      "the number of inflows (default: one for each row of a grid, else 3)",
      whole,
    )
    .option(
      "--sinks <count>",
      "the number of sinks, each with at least one inflow (default: 1)",
      whole,
    )
    .option("--max-capacity <number>", "the largest capacity (default: 4)", whole)
    .option("--max-transit-time <number>", "the longest transit time (default: 4)", whole)
    .option("--max-rate <number>", "the highest rate of an inflow (default: 8)", whole)
    .option("--max-duration <number>", "the longest duration of an inflow (default: 6)", whole);
}
