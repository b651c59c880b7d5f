import type { Extension, SolverSettings } from "@ideflow/core";
import type { Network } from "@ideflow/network";
import { StepGrid, volumeBefore } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { delayErrorOf, type RunTotals } from "./delay-error.js";
import {
  createInstantaneousChoice,
  type InstantaneousChoice,
} from "./instantaneous/route-choice.js";
import type { Rule } from "./instantaneous/router.js";
import { checkEffort, effortOf, StoppingRule } from "./limits.js";
import { createLoading } from "./loading/loading.js";
import { type PackedProblem, type Problem, pack, problemOf, unpack } from "./problem.js";
import { type Scales, scalesOf } from "./scales.js";
import type { SecondThread } from "./second-thread.js";
import {
  firstStep,
  longerStep,
  MARGIN,
  MOST_STEPS,
  refinement,
  shorterStep,
} from "./step-length.js";
import { type Keeping, Trial } from "./trial.js";

export interface Accuracy {
  readonly gap: number;
  readonly delayError: number;
  readonly thread?: SecondThread | undefined;
}

/** A run that serves only for comparison, as plain data that can go to another thread. */
interface Comparison extends Omit<SolverSettings, "tieBreak" | "until"> {
  readonly problem: PackedProblem;
  readonly rule: Rule;
  readonly step: string;
  readonly until: string | undefined;
}

/** A trial's last extension, which is held back, and when it stops; `null` if it is complete. */
interface Outcome {
  readonly last: Extension;
  readonly stop: Rational | null;
}

/** What a comparison says: `"busy"` after each step, and then its totals, or `null` if it gave up. */
type Report = "busy" | RunTotals | null;

/** An estimate can be too low by chance. Where that costs little, it must be well below the target. */
const CAUTION = 1 / 5;
/** Below this many sinks × edges × steps, starting another thread takes longer than it saves. */
const WORK_FOR_THREAD = 1e7;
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
  const search = new Search(problemOf(network), rule, keeping, settings);
  yield* target instanceof Rational ? search.begin(target).extensions() : search.find(target);
}

/** The task of a {@link SecondThread}. */
export function compare({ problem, rule, step, until, ...limits }: Comparison): Iterable<Report> {
  const settings = {
    ...limits,
    tieBreak: "first",
    until: until ? Rational.from(until) : undefined,
  } as const;
  return new Search(unpack(problem), rule, {}, settings).compare(Rational.from(step));
}

/** Runs trials with ever shorter steps. All of them use one loading, one after another. */
class Search {
  private readonly choice: InstantaneousChoice;
  private readonly scales: Scales;
  /** The totals of the trials so far, by their step. */
  private readonly totals = new Map<string, RunTotals>();

  constructor(
    private readonly problem: Problem,
    private readonly rule: Rule,
    private readonly keeping: Keeping,
    private readonly settings: SolverSettings,
  ) {
    const { graph, periods } = problem;
    this.choice = createInstantaneousChoice(graph, createLoading(graph, periods), rule);
    this.scales = scalesOf(graph, this.choice.freeFlowPaths, periods, settings.until);
  }

  /** @param gap What the step was chosen for, unless it was given. */
  begin(step: Rational, gap?: number, keeping = this.keeping): Trial {
    const { scales, settings } = this;
    const { graph } = this.problem;
    const grid = new StepGrid(step);
    checkEffort(graph, scales, grid, settings, gap);
    return new Trial(graph, grid, this.choice, new StoppingRule(graph, scales, settings), keeping);
  }

  *find({ gap, delayError, thread }: Accuracy): Generator<Extension> {
    let step = firstStep(this.scales, gap, delayError);
    let [isFirst, lowest, setbacks] = [true, Infinity, 0];
    for (;;) {
      const trial = this.begin(step, gap);
      const reports = this.comparison(step.mul(2), thread);
      const longer = longerStep(step, this.scales, gap);
      const mostSteps = isFirst && longer.gt(step) ? MOST_STEPS : Infinity;
      const outcome = yield* this.follow(trial, restarting, mostSteps);
      if (!outcome) {
        step = longer;
        continue;
      }
      const { last, stop } = outcome;
      isFirst = false;
      if (trial.isTooLarge) return yield* conclude(last);
      const totals = trial.log.totals(stop);
      if (!last.givesUp) this.totals.set(`${step}`, totals);
      const found = totals.loss / totals.travelTime;
      if (found > gap * MARGIN) {
        step = shorterStep(step, found, gap);
        continue;
      }
      let error = last.givesUp ? undefined : yield* this.estimate(reports, 2, totals, outcome);
      if (error === undefined) return yield* conclude(last);
      // Two runs can agree by chance. A third seldom does too, so it is made where it costs little.
      if (effortOf(this.scales, trial.taken, trial.log.size) === "little") {
        const third = yield* this.estimate(this.compare(step.mul(3)), 3, totals, outcome);
        error = Math.max(error, third ?? 0);
      }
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

  /** Runs a trial. It is abandoned if it takes more than `mostSteps` after the last demand. */
  private *follow<T>(
    trial: Trial,
    pass: (extension: Extension) => T,
    mostSteps = Infinity,
  ): Generator<T, Outcome | undefined> {
    const { until } = this.settings;
    const { lastChange, lasting } = this.scales;
    let late = 0;
    for (const last of trial.extensions()) {
      if (last.end === null) return { last, stop: null };
      if (last.givesUp) return { last, stop: last.start };
      if (until?.le(last.end)) return { last, stop: until };
      if (last.start.estimate > Math.max(lastChange, lasting) && ++late > mostSteps) break;
      yield pass(last);
    }
    return undefined;
  }

  *compare(step: Rational): Generator<Report> {
    const trial = this.begin(step, undefined, { bySink: null });
    const outcome = yield* this.follow(trial, () => "busy" as const);
    yield outcome && !outcome.last.givesUp ? trial.log.totals(outcome.stop) : null;
  }

  /** A second thread starts the run at once. Otherwise it runs here, when its reports are read. */
  private comparison(step: Rational, thread: SecondThread | undefined): Iterable<Report> {
    const known = this.totals.get(`${step}`);
    if (known) return [known];
    const { size, demand, trip } = this.scales;
    if (!thread || (size * (demand + trip)) / step.toNumber() < WORK_FOR_THREAD)
      return this.compare(step);
    const { tieBreak: _, until, ...limits } = this.settings;
    const input: Comparison = {
      ...limits,
      problem: pack(this.problem),
      rule: this.rule,
      step: `${step}`,
      until: until?.toString(),
    };
    return reportsOf(thread("compare", input), this.compare(step));
  }

  /** Compares a trial with one of `ratio` times its step. The run sees only pauses meanwhile. */
  private *estimate(
    reports: Iterable<Report>,
    ratio: number,
    fine: RunTotals,
    { last, stop }: Outcome,
  ): Generator<Extension, number | undefined> {
    const { start } = last;
    if (fine.travelTime === 0) return undefined;
    const freeFlowTime = volumeBefore(this.problem.graph.network, stop ?? start) * this.scales.trip;
    for (const report of reports) {
      if (report === "busy") yield pauseAt(start);
      else return report ? delayErrorOf(fine, report, freeFlowTime, ratio) : undefined;
    }
    return undefined;
  }
}

/** What another thread reports. If it fails before the end, the same run is made here. */
function* reportsOf(next: () => unknown, here: Iterable<Report>): Generator<Report> {
  for (let report = next(); report !== undefined; report = next()) yield report as Report;
  yield* here;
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
