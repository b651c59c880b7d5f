import type { Extension, Solver, SolverSettings } from "@ideflow/core";
import { InputError, type Network, type StepEvent } from "@ideflow/network";
import { arithmeticFor, checkStep, refuseMisspeltKeys, StepGrid } from "@ideflow/network/internal";
import type { Rational, RationalLike } from "@ideflow/rational";
import { graphOf } from "./graph.js";
import { createInstantaneousChoice } from "./instantaneous/route-choice.js";
import type { Rule } from "./instantaneous/router.js";
import { checkEffort, StoppingRule } from "./limits.js";
import { createLoading } from "./loading/loading.js";
import { periodsOf } from "./loading/periods.js";
import { scalesOf } from "./scales.js";
import { DEFAULT_GAP, firstStep, shorterStep } from "./step-length.js";
import { Trial } from "./trial.js";

export interface SteppedOptions {
  /** The length Δ of a step. Give this or `gap`. */
  readonly step?: RationalLike | undefined;
  /**
   * Finds a step that loses at most this share of all travel time to ways that are not shortest.
   * The default is 0.001.
   */
  readonly gap?: number | undefined;
  /** Keeps each sink's rates even if they are more than 2 million. Otherwise only totals remain. */
  readonly bySink?: boolean | undefined;
  /** Is handed each step's rates by sink, kept or not, as a `StepVerifier` takes them. */
  readonly observer?: ((event: StepEvent) => void) | undefined;
}

/** Another way of adding up the same gap must not find it above what was asked for. */
const MARGIN = 1 - 1e-6;

/**
 * An approximate solver for any number of sinks, up to a city's whole trip table. Rates are constant
 * within steps, and the flow states its `step` and its `gap`.
 *
 * @example
 * const { flow } = solve(network, { solver: steppedSolver({ gap: 1e-4 }) });
 *
 * @throws InputError if an option is wrong.
 */
export function steppedSolver(options: SteppedOptions = {}): Solver {
  return solverWith("water-filling", options);
}

export function solverWith(rule: Rule, options: SteppedOptions): Solver {
  const target = targetOf(options);
  return {
    name: "stepped",
    supportsFloat: true,
    supportsManySinks: true,
    extend(network, settings) {
      if (settings.tieBreak !== "first") {
        throw new InputError('the solver "stepped" has no choice of tie-break; leave that out');
      }
      arithmeticFor(network, "float"); // It refuses numbers that doubles cannot work with.
      return search(network, target, rule, options, settings);
    },
  };
}

/** A step, or else a gap to find one for. */
function targetOf(options: SteppedOptions): Rational | number {
  refuseMisspeltKeys(options, { step: [], gap: [], bySink: [], observer: [] });
  const { step, gap = DEFAULT_GAP } = options;
  if (step === undefined) {
    if (typeof gap === "number" && gap > 0 && gap < 1) return gap;
    throw new InputError(`gap must be a number above 0 and below 1, such as 1e-4, not ${gap}`);
  }
  if (options.gap !== undefined) throw new InputError("give a step or a gap, not both");
  return checkStep(step);
}

/** Runs trials with ever shorter steps, until one has a small enough gap where the run stops. */
function* search(
  network: Network,
  target: Rational | number,
  rule: Rule,
  options: SteppedOptions,
  settings: SolverSettings,
): Generator<Extension> {
  const graph = graphOf(network);
  const periods = periodsOf(graph);
  const choice = createInstantaneousChoice(graph, createLoading(graph, periods), rule);
  const scales = scalesOf(graph, choice.freeFlowPaths, periods, settings.until);
  const seeks = typeof target === "number";
  let step = seeks ? firstStep(scales, target) : target;
  for (;;) {
    const grid = new StepGrid(step);
    checkEffort(graph, scales, grid, settings, seeks ? target : undefined);
    const trial = new Trial(
      graph,
      grid,
      choice,
      new StoppingRule(graph, scales, settings),
      options,
    );
    if (!seeks) return yield* trial.extensions();
    const found = yield* judge(trial, target * MARGIN, settings.until);
    if (found === undefined) return;
    step = shorterStep(step, found, target);
  }
}

/** Passes a trial on, but for its last extension if the gap is too large. Then it returns that. */
function* judge(
  trial: Trial,
  wanted: number,
  until: Rational | undefined,
): Generator<Extension, number | undefined> {
  for (const extension of trial.extensions()) {
    const { start, end, givesUp } = extension;
    let stop: Rational | null | undefined;
    if (end === null) stop = null;
    else if (givesUp) stop = start;
    else if (until?.le(end)) stop = until;
    const found = stop === undefined || trial.isTooLarge ? 0 : trial.flow(stop).gap!;
    if (found > wanted) return found;
    yield start.sign === 0 ? { ...extension, restarts: true } : extension;
  }
  return undefined;
}
