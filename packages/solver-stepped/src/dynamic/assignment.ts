import type { SolverSettings } from "@ideflow/core";
import type { Flow, Network } from "@ideflow/network";
import {
  dynamicsOf,
  MAX_LISTED_RATES,
  StepGrid,
  type SteppedDynamics,
  volumeBefore,
} from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import type { Graph } from "../graph.js";
import {
  createInstantaneousChoice,
  type InstantaneousChoice,
} from "../instantaneous/route-choice.js";
import { checkEffort, StoppingRule } from "../limits.js";
import { createLoading } from "../loading/loading.js";
import type { Period } from "../loading/periods.js";
import { problemOf } from "../problem.js";
import { type Scales, scalesOf } from "../scales.js";
import type { SecondThread } from "../second-thread.js";
import { DEFAULT_GAP, firstStep } from "../step-length.js";
import { StepLog } from "../step-log.js";
import { type Keeping, Trial } from "../trial.js";
import { type Deadlines, setDeadlines } from "./deadlines.js";
import type { Gains } from "./gains.js";
import { createImprove, type Improve } from "./improvement.js";
import { type Layout, layoutOf } from "./layout.js";
import { checkWork, tooLarge } from "./limits.js";
import { LoadingRecorder } from "./loaded.js";
import { improveAll } from "./parallel.js";
import type { Rule } from "./projection.js";
import { bestTravelTime } from "./relative-gap.js";
import { createShareChoice, type ShareChoice } from "./share-choice.js";
import type { Shares } from "./shares.js";

/** A loading pauses after about this many sinks × edges × steps. */
const WORK_PER_PAUSE = 200_000;

export interface Setup {
  readonly step: Rational | undefined;
  readonly gap: number;
  readonly delayError: number;
  readonly thread: SecondThread | undefined;
}

/** What an iteration starts from. Without shares, drivers choose as in an IDE. */
export interface Plan {
  readonly shares?: readonly Shares[] | undefined;
  readonly deadlines: Deadlines;
  readonly gains: readonly Gains[];
}

/** The flow that a plan has led to. */
export interface Iterate {
  readonly plan: Plan;
  readonly grid: StepGrid;
  readonly log: StepLog;
  readonly remainder: number;
  /** How many rates by sink it has, apart from those of spurs. */
  readonly rateCount: number;
  /** How many numbers its loading has left for route choice. */
  readonly size: number;
  /** Σ volume · slack over the total travel time; Infinity for an IDE that circles for ever. */
  readonly estimate: number;
  /** The relative gap, once it is measured. The error of the steps can make it negative. */
  gap?: number;
  delayError?: number;
}

/** The parts of the method: load, improve, measure. Each yields often, so that a run can stop it. */
export class Assignment {
  readonly scales: Scales;
  readonly volume: number;
  /** The longest step that a result may have. */
  readonly longestStep: Rational;

  private readonly thread: SecondThread | undefined;
  private readonly graph: Graph;
  private readonly periods: readonly Period[];
  private readonly instantaneous: InstantaneousChoice;
  private readonly layout: Layout;
  private readonly shareChoice: ShareChoice;
  private readonly recorder: LoadingRecorder;
  private readonly improve: Improve;
  /** The one trial that the loading serves at present. */
  private trial?: Trial;

  /** @throws InputError if the work would be absurd. */
  constructor(
    network: Network,
    { step, gap, delayError, thread }: Setup,
    settings: SolverSettings,
  ) {
    this.thread = thread;
    const { graph, periods } = problemOf(network);
    const memory = thread ? SharedArrayBuffer : ArrayBuffer;
    this.graph = graph;
    this.periods = periods;
    const loading = createLoading(graph, this.periods);
    this.instantaneous = createInstantaneousChoice(graph, loading, "water-filling");
    this.scales = scalesOf(graph, this.instantaneous.freeFlowPaths, this.periods, undefined);
    // A smaller gap first needs more iterations. They will show whether it needs a shorter step too.
    this.longestStep = step ?? firstStep(this.scales, Math.max(gap, DEFAULT_GAP), delayError);
    const grid = new StepGrid(this.longestStep);
    // Here `maxPhases` counts iterations, and makes none of them shorter.
    const limits = { ...settings, maxPhases: undefined };
    checkEffort(graph, this.scales, grid, limits, step ? undefined : gap);
    checkWork(network, this.scales, grid.length);
    const end = this.periods.reduce((last, { end }) => last.max(end!), Rational.ZERO);
    this.volume = volumeBefore(network, end);
    this.layout = layoutOf(graph, memory);
    this.shareChoice = createShareChoice(this.layout, this.instantaneous);
    this.recorder = new LoadingRecorder(graph, this.volume, memory);
    this.improve = createImprove(this.layout);
  }

  /** Loads the network by a plan, and finds the next plan. */
  *iterate(
    plan: Plan,
    grid: StepGrid,
    rule: Pick<Rule, "caution" | "averaging">,
  ): Generator<void, { iterate: Iterate; next: Plan }> {
    const { layout, recorder, scales, volume } = this;
    const { log, ends } = yield* this.record(plan, grid);
    const remainder = this.instantaneous.loading.remainder();
    const rateCount = recorder.size;
    const { rates } = dynamicsOf(log.flow(null, { remainder })) as SteppedDynamics;
    const loaded = recorder.finish(rates.totals, grid);
    const deadlines = setDeadlines(this.graph, this.instantaneous.loading.queues, loaded);
    const trip = log.totals(null).travelTime / volume / grid.length || 1;
    const [freeFlowTrip, demand] = [scales.trip / grid.length, scales.demand / grid.length];
    const job = {
      layout,
      loaded,
      rule: { ...rule, trip, freeFlowTrip, demand },
      gains: plan.gains,
    };
    const results = yield* improveAll(job, this.improve, this.thread);
    const estimate = ends ? results.reduce((sum, { loss }) => sum + loss, 0) / trip : Infinity;
    return {
      iterate: { plan, grid, log, remainder, rateCount, size: recorder.size, estimate },
      next: {
        shares: results.map(({ shares }) => shares),
        deadlines,
        gains: results.map(({ gains }) => gains),
      },
    };
  }

  /** Finds the relative gap from its definition. */
  *measure(iterate: Iterate): Generator<void, number> {
    if (iterate.gap !== undefined) return iterate.gap;
    const { log, grid, remainder } = iterate;
    const flow = log.flow(null, { remainder });
    const best = yield* bestTravelTime(this.graph, this.periods, grid, flow);
    const { travelTime } = log.totals(null);
    iterate.gap = travelTime > 0 ? (travelTime - best) / travelTime : 0;
    return iterate.gap;
  }

  /** The iterations keep only totals, so this loads the network once more if the parts are wanted. */
  flowOf(iterate: Iterate, keeping: Keeping): Flow {
    const { plan, grid, remainder, delayError } = iterate;
    for (const _ of this.measure(iterate));
    let { log } = iterate;
    const keepsParts = keeping.bySink || iterate.rateCount <= MAX_LISTED_RATES;
    if (keeping.observer || (keepsParts && this.graph.sinks.length > 1)) {
      const trial = this.begin(plan, grid, keeping);
      // Asking for the flow at its end shows the observer all that it has not yet seen.
      for (const { end, flow } of trial.extensions()) if (!end) flow!(null);
      log = trial.log;
    }
    const gap = Math.abs(iterate.gap!);
    return log.flow(null, { equilibrium: "dynamic", gap, delayError, remainder });
  }

  /** The flow of a run that stops before its first iteration is over. It ends at time 0. */
  emptyFlow(grid: StepGrid, { observer }: Keeping): Flow {
    observer?.({ kind: "begin", step: grid.step.toString() });
    const log = new StepLog(this.graph.network, grid, false);
    log.addRow(0, new Float64Array(0), 0);
    return log.flow(Rational.ZERO, { equilibrium: "dynamic", remainder: 0 });
  }

  private *record(plan: Plan, grid: StepGrid): Generator<void, { log: StepLog; ends: boolean }> {
    const { recorder } = this;
    const { entries, progress } = this.instantaneous.loading;
    recorder.restart();
    const trial = this.begin(plan, grid, { bySink: null }, () => {
      if (entries.count > 0) recorder.add(progress.step, grid.length, entries);
    });
    let [work, ends] = [0, true];
    for (const { givesUp } of trial.extensions()) {
      if (givesUp) ends = false;
      work += this.scales.size;
      if (work < WORK_PER_PAUSE) continue;
      work = 0;
      yield;
      // Someone has asked for the flow meanwhile, which took the loading.
      if (this.trial !== trial) return yield* this.record(plan, grid);
    }
    if (trial.isTooLarge) throw tooLarge("its flow takes too many steps");
    // An IDE that circles is still a start. Its rates end here.
    if (!ends) trial.log.addRow(progress.step + 1, new Float64Array(0), 0);
    return { log: trial.log, ends };
  }

  private begin(
    { shares, deadlines }: Plan,
    grid: StepGrid,
    keeping: Keeping,
    onStep?: () => void,
  ): Trial {
    const { graph, scales, instantaneous, shareChoice } = this;
    const begin: InstantaneousChoice["begin"] = () => {
      const advance = shares ? shareChoice(grid, shares, deadlines) : instantaneous.begin(grid);
      return () => {
        // Shares end in a tree of routes, so their flow cannot circle for ever.
        const slack = advance() ?? { loss: 0, farthest: Infinity };
        onStep?.();
        return slack;
      };
    };
    const rule = new StoppingRule(graph, scales, { tieBreak: "first", arithmetic: "float" });
    this.trial = new Trial(graph, grid, { ...instantaneous, begin }, rule, keeping);
    return this.trial;
  }
}
