import { type Extension, type Snapshot, type SolverSettings, snapshot } from "@ideflow/core";
import type { Flow, Network } from "@ideflow/network";
import { StepGrid } from "@ideflow/network/internal";
import { MARGIN } from "../step-length.js";
import type { Keeping } from "../trial.js";
import { Assignment, type Iterate, type Plan, type Setup } from "./assignment.js";
import { Convergence } from "./convergence.js";
import { DelayAccuracy } from "./delay-accuracy.js";
import { lowered } from "./gains.js";
import { canHalveStep, checkSize } from "./limits.js";

/** The first step is this many times the longest that a result may have. */
const COARSEST = 4;
/** After this many iterations without progress, a step is given up; sooner if it is only a start. */
const STALL_AFTER = 50;
const COARSE_STALL_AFTER = 15;
/** The gap is measured when its estimate is below this share of what the step's error leaves for it. */
const AIM = 0.95;
/** A step is too long if its error takes up more than this share of the gap that is wanted. */
const MOST_STEP_ERROR = 0.6;
/** Wrong routes may cause this share of the delay's error. The rest is left for the step. */
const MOST_ROUTE_ERROR = 0.6;
/** Half the step must lower what is too high by this factor. The search ends when two have not. */
const GAIN_BY_HALVING = 0.75;
const MOST_SETBACKS = 2;
/**
 * If drivers change their route a little too late, they lose next to nothing, but all who follow them
 * meet another queue. The gap cannot show that error, so a small problem iterates on in any case.
 */
const LEAST_ITERATIONS = 12;
const FEW_NUMBERS = 100_000;

export interface Request extends Setup, Keeping {
  readonly method: "projection" | "successive-averages";
}

type Status = NonNullable<Snapshot["status"]>;

/** Iterates until the gap is small enough. Unless the step is given, it starts long, and is halved. */
export class Search {
  private readonly assignment: Assignment;
  private readonly accuracy: DelayAccuracy;
  private readonly maxIterations: number;
  private plan: Plan = { gains: [], deadlines: new Map() };
  private grid: StepGrid;
  private iterations = 0;
  /** That of the latest iteration. */
  private gap: number | undefined;
  /** Of the shortest step that has had an iteration. */
  private best: Iterate | undefined;
  private result?: { readonly of: Iterate | undefined; readonly flow: Flow };

  constructor(
    network: Network,
    private readonly request: Request,
    settings: SolverSettings,
  ) {
    this.maxIterations = settings.maxPhases ?? Infinity;
    this.assignment = new Assignment(network, request, settings);
    const { volume, scales, longestStep } = this.assignment;
    this.accuracy = new DelayAccuracy(volume * scales.trip);
    this.grid = new StepGrid(request.step ?? longestStep.mul(COARSEST));
  }

  *extensions(): Generator<Extension> {
    const { flow, request } = this;
    const work = request.step ? this.converge(request.gap) : this.refine();
    let state: IteratorResult<void, Status>;
    do {
      yield snapshot({ flow, iterations: this.iterations, gap: this.gap });
      state = work.next();
    } while (!state.done);
    const gap = this.best && flow().gap!;
    yield snapshot({ flow, iterations: this.iterations, gap, status: state.value });
  }

  private readonly flow = (): Flow => {
    const { assignment, best, grid, request } = this;
    if (!this.result || this.result.of !== best) {
      const flow = best ? assignment.flowOf(best, request) : assignment.emptyFlow(grid, request);
      this.result = { of: best, flow };
    }
    return this.result.flow;
  };

  private *refine(): Generator<void, Status> {
    const { assignment, request } = this;
    // A long step is cheap, and the shares that it leaves are a good start for the next.
    for (let factor = COARSEST; factor > 1; factor /= 2) {
      yield* this.iterateTo((this.aim() * factor) / 2, new Convergence(), COARSE_STALL_AFTER);
      // Better to refuse now than after all the iterations with the next step.
      checkSize((this.best?.size ?? 0) * factor);
      this.halveStep();
    }
    for (let setbacks = 0, excess = Infinity; ; this.halveStep()) {
      const coarser = this.best;
      const status = yield* this.converge(this.aim());
      const { best } = this;
      if (status === "max-phases" || !best) return status;
      if (coarser) best.delayError = this.accuracy.errorOf(best, coarser);
      const before = excess;
      const gap = Math.abs(yield* assignment.measure(best));
      excess = Math.max(gap / request.gap, (best.delayError ?? 0) / request.delayError);
      if (excess <= MARGIN) return "complete";
      if (excess > GAIN_BY_HALVING * before) setbacks++;
      if (setbacks < MOST_SETBACKS && canHalveStep(best.size)) continue;
      if (excess > before) this.best = coarser;
      // As with an IDE, a flow may state a larger error of the delay than was asked for.
      return Math.abs(this.best!.gap!) <= request.gap * MARGIN ? "complete" : "unsettled";
    }
  }

  /** Where the delay is small or sensitive, its accuracy needs a smaller gap than was asked for. */
  private aim(): number {
    const { gap, delayError } = this.request;
    return Math.min(gap, this.accuracy.gapFor(MOST_ROUTE_ERROR * delayError));
  }

  private halveStep(): void {
    // If no iteration was better than the IDE, then that is the best start for the next step too.
    if (this.best && !this.best.plan.shares) this.plan = this.best.plan;
    this.grid = new StepGrid(this.grid.step.div(2));
  }

  /**
   * Iterates at the present step until the measured gap is small enough. That differs from its
   * estimate by an error of the step, which no iteration removes.
   */
  private *converge(firstAim: number): Generator<void, Status> {
    const { gap: wanted, step } = this.request;
    const convergence = new Convergence();
    for (let aim = AIM * firstAim; ; ) {
      const isReached = yield* this.iterateTo(aim, convergence, STALL_AFTER);
      const { best } = this;
      const isAtLimit = this.iterations >= this.maxIterations;
      if (best?.grid !== this.grid) return isAtLimit ? "max-phases" : "unsettled";
      const gap = yield* this.assignment.measure(best);
      if (Math.abs(gap) <= wanted * MARGIN) return "complete";
      if (isAtLimit) return "max-phases";
      const { estimate } = best;
      const error = Math.abs(gap - estimate);
      const limit = step ? Math.max(wanted, 10 * estimate) : MOST_STEP_ERROR * wanted;
      if (!isReached || error > limit) return "unsettled";
      aim = Math.min(0.8 * estimate, Math.max(AIM * (wanted - error), error / 10));
    }
  }

  /** Says whether the estimate of the gap has come down to the aim. */
  private *iterateTo(
    aim: number,
    convergence: Convergence,
    stallAfter: number,
  ): Generator<void, boolean> {
    const { assignment, grid, request } = this;
    const isSearching = !request.step;
    while (convergence.idle < stallAfter && this.iterations < this.maxIterations) {
      const averaging = request.method === "projection" ? undefined : 1 / (this.iterations + 2);
      const rule = { caution: convergence.caution, averaging };
      const { iterate, next } = yield* assignment.iterate(this.plan, grid, rule);
      const { estimate } = iterate;
      convergence.add(estimate);
      this.plan = convergence.hasRisen ? { ...next, gains: next.gains.map(lowered) } : next;
      this.iterations++;
      if (estimate === Infinity) continue;
      this.gap = estimate;
      this.accuracy.add(iterate);
      if (this.best?.grid !== grid || estimate < this.best.estimate) this.best = iterate;
      yield;
      const mayStop =
        !isSearching || iterate.size > FEW_NUMBERS || convergence.count >= LEAST_ITERATIONS;
      if (mayStop && this.best.estimate <= aim) break;
    }
    return this.best?.grid === grid && this.best.estimate <= aim;
  }
}
