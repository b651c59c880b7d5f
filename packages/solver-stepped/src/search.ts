import type { Extension, SolverSettings } from "@ideflow/core";
import type { Network } from "@ideflow/network";
import { StepGrid, volumeBefore } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { delayErrorOf, type RunTotals } from "./delay-error.js";
import { type Graph, graphOf } from "./graph.js";
import {
  createInstantaneousChoice,
  type InstantaneousChoice,
} from "./instantaneous/route-choice.js";
import type { Rule } from "./instantaneous/router.js";
import { checkEffort, effortOf, StoppingRule } from "./limits.js";
import { createLoading } from "./loading/loading.js";
import { periodsOf } from "./loading/periods.js";
import { type Scales, scalesOf } from "./scales.js";
import { firstStep, refinement, shorterStep } from "./step-length.js";
import { type Keeping, Trial } from "./trial.js";

export interface Accuracy {
  readonly gap: number;
  readonly delayError: number;
}

/** Another method of adding up the same gap must not find it above what was asked for. */
const MARGIN = 1 - 1e-6;
/** An estimate can be too low by chance. Where that costs little, it must be well below the target. */
const CAUTION = 1 / 5;
/** An IDE with ties is not unique, so the search ends when this many shorter steps were no better. */
const MOST_SETBACKS = 2;

/** The extensions of a run with a given step, or of a search for a step that is accurate enough. */
export function* extensions(
  network: Network,
  target: Rational | Accuracy,
  rule: Rule,
  keeping: Keeping,
  settings: SolverSettings,
): Generator<Extension> {
  const search = new Search(graphOf(network), rule, keeping, settings);
  yield* target instanceof Rational ? search.begin(target).extensions() : search.find(target);
}

/** Runs trials with ever shorter steps. All of them use one loading, one after another. */
class Search {
  private readonly choice: InstantaneousChoice;
  private readonly scales: Scales;
  /** The totals of the trials so far, by their step. */
  private readonly totals = new Map<string, RunTotals>();

  constructor(
    private readonly graph: Graph,
    rule: Rule,
    private readonly keeping: Keeping,
    private readonly settings: SolverSettings,
  ) {
    const periods = periodsOf(graph);
    this.choice = createInstantaneousChoice(graph, createLoading(graph, periods), rule);
    this.scales = scalesOf(graph, this.choice.freeFlowPaths, periods, settings.until);
  }

  /** @param gap What the step was chosen for, unless it was given. */
  begin(step: Rational, gap?: number, keeping = this.keeping): Trial {
    const { graph, scales, settings } = this;
    const grid = new StepGrid(step);
    checkEffort(graph, scales, grid, settings, gap);
    return new Trial(graph, grid, this.choice, new StoppingRule(graph, scales, settings), keeping);
  }

  *find({ gap, delayError }: Accuracy): Generator<Extension> {
    let step = firstStep(this.scales, gap, delayError);
    let [lowest, setbacks] = [Infinity, 0];
    for (;;) {
      const trial = this.begin(step, gap);
      const { last, stop } = yield* this.follow(trial, restarting);
      if (trial.isTooLarge) return yield* conclude(last);
      const totals = trial.log.totals(stop);
      if (!last.givesUp) this.totals.set(`${step}`, totals);
      const found = totals.loss / totals.travelTime;
      if (found > gap * MARGIN) {
        step = shorterStep(step, found, gap);
        continue;
      }
      const error = last.givesUp ? undefined : yield* this.estimate(step, totals, last, stop);
      if (error === undefined) return yield* conclude(last);
      if (error >= lowest) setbacks++;
      lowest = Math.min(lowest, error);
      const factor = refinement(error, delayError);
      const effort = effortOf(this.scales, trial.taken * factor, trial.log.size * factor);
      const wanted = effort === "little" ? delayError * CAUTION : delayError;
      if (error <= wanted || setbacks >= MOST_SETBACKS || effort === "too much") {
        trial.estimate = { until: stop, delayError: error };
        return yield* conclude(last);
      }
      step = step.div(factor);
    }
  }

  /** Runs a trial, and returns its last extension and the time at which it stops; `null` at its end. */
  private *follow(
    trial: Trial,
    pass: (extension: Extension) => Extension,
  ): Generator<Extension, { last: Extension; stop: Rational | null }> {
    const { until } = this.settings;
    for (const last of trial.extensions()) {
      if (last.end === null) return { last, stop: null };
      if (last.givesUp) return { last, stop: last.start };
      if (until?.le(last.end)) return { last, stop: until };
      yield pass(last);
    }
    throw new RangeError("a trial has no last extension");
  }

  /** Compares a trial with one of twice the step. The run sees only pauses meanwhile. */
  private *estimate(
    step: Rational,
    fine: RunTotals,
    { start }: Extension,
    stop: Rational | null,
  ): Generator<Extension, number | undefined> {
    if (fine.travelTime === 0) return undefined;
    const longer = step.mul(2);
    let coarse = this.totals.get(`${longer}`);
    if (!coarse) {
      const trial = this.begin(longer, undefined, { bySink: null });
      const end = yield* this.follow(trial, () => pauseAt(start));
      if (end.last.givesUp) return undefined;
      coarse = trial.log.totals(end.stop);
    }
    const volume = volumeBefore(this.graph.network, stop ?? start);
    return delayErrorOf(fine, coarse, volume * this.scales.trip);
  }
}

function restarting(extension: Extension): Extension {
  return extension.start.sign === 0 ? { ...extension, restarts: true } : extension;
}

/** Hands over the last extension. If it ends just at `until`, the run asks for one more. */
function* conclude(last: Extension): Generator<Extension> {
  yield restarting(last);
  if (last.end) yield pauseAt(last.end);
}

function pauseAt(start: Rational): Extension {
  return { start, end: start, inflows: [], outflowsChange: false, localPhases: 0, pauses: true };
}
