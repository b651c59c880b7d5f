import type { Extension } from "@ideflow/core";
import { type Flow, InputError, type StepEvent } from "@ideflow/network";
import { MAX_RATES, MAX_STEP_INDEX, MAX_STEPS, type StepGrid } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Graph } from "./graph.js";
import type { InstantaneousChoice, Slack } from "./instantaneous/route-choice.js";
import type { StoppingRule } from "./limits.js";
import type { Loading } from "./loading/loading.js";
import { StepLog } from "./step-log.js";

/** Each sink's rates take 28 bytes apiece by the time that they are written. */
const MAX_PARTS = 100_000_000;

export interface Keeping {
  /** `null` keeps no sink's rates, however few they are. */
  readonly bySink?: boolean | null | undefined;
  readonly observer?: ((event: StepEvent) => void) | undefined;
}

/**
 * A run with one length of step. It stays a step ahead of what it yields, since the slack at the end
 * of a step comes to light with the labels of the next.
 */
export class Trial {
  /** Whether it has met a limit of size, which a shorter step would only meet sooner. */
  isTooLarge = false;
  /** What the flow states, if it is asked for up to the time for which this was estimated. */
  estimate?: { readonly until: Rational | null; readonly delayError: number };
  taken = 0;
  readonly log: StepLog;

  /** What the observer has yet to see. It sees only what the run has accepted. */
  private readonly unseen: StepEvent[];
  private readonly advance: () => Slack;
  private readonly loading: Loading;
  private farthest = 0;
  private wasLoaded = true;
  private remainder = 0;

  constructor(
    { network }: Graph,
    private readonly grid: StepGrid,
    choice: InstantaneousChoice,
    private readonly stoppingRule: StoppingRule,
    private readonly keeping: Keeping,
  ) {
    this.log = new StepLog(network, grid, keeping.bySink === undefined ? false : keeping.bySink);
    this.loading = choice.loading;
    this.advance = choice.begin(grid);
    this.unseen = [{ kind: "begin", step: grid.step.toString() }];
  }

  *extensions(): Generator<Extension> {
    const { loading, grid } = this;
    const { progress } = loading;
    let start = grid.step.mul(0);
    let beginsPhase = this.take();
    while (progress.next < Infinity) {
      this.isTooLarge =
        this.taken >= MAX_STEPS ||
        progress.next >= MAX_STEP_INDEX ||
        this.log.size + loading.size() > MAX_RATES;
      const givesUp =
        this.isTooLarge ||
        this.stoppingRule.isOver(grid.timeOf(progress.step), progress, this.farthest);
      const next = Math.min(progress.next, MAX_STEP_INDEX);
      const extension = this.extension(start, grid.step.mul(next), beginsPhase);
      beginsPhase = this.take();
      yield extension;
      this.show(next);
      start = extension.end!;
      if (givesUp) return yield { ...this.extension(start, start.add(grid.step), true), givesUp };
    }
    this.remainder = loading.remainder();
    // What is on its last edge has yet to arrive.
    const end = this.flow(null).terminationTime!;
    if (end.gt(start)) yield this.extension(start, end, beginsPhase);
    yield this.extension(start.max(end), null, false);
  }

  flow(until: Rational | null): Flow {
    const { estimate } = this;
    const isEstimated = until ? estimate?.until?.equals(until) : estimate?.until === null;
    return this.log.flow(until, {
      remainder: until ? 0 : this.remainder,
      delayError: isEstimated ? estimate?.delayError : null,
    });
  }

  private readonly observedFlow = (until: Rational | null): Flow => {
    this.show(until ? this.grid.stepsBefore(until) : Infinity);
    return this.flow(until);
  };

  private extension(start: Rational, end: Rational | null, outflowsChange: boolean): Extension {
    return { start, end, inflows: [], outflowsChange, localPhases: 0, flow: this.observedFlow };
  }

  /** Takes a step, and says whether it begins a phase. */
  private take(): boolean {
    const { loading, log, wasLoaded } = this;
    const { loss, farthest } = this.advance();
    const index = loading.progress.step;
    this.farthest = farthest;
    this.taken++;
    const isLoaded = loading.entries.count > 0;
    this.wasLoaded = isLoaded;
    if (isLoaded || wasLoaded) log.addRow(index, loading.queues.inflow, loss);
    if (isLoaded && (log.keepsParts || this.keeping.observer)) {
      const rates = loading.entries.copy(index);
      log.addParts(rates);
      if (this.keeping.observer) this.unseen.push(rates);
    }
    if (log.keepsParts && log.partCount > MAX_PARTS) {
      throw new InputError(
        `the sinks have more than ${MAX_PARTS} rates, which is the most that can be kept; leave ` +
          "out --by-sink, take fewer sinks, or allow a longer step",
      );
    }
    return isLoaded || wasLoaded;
  }

  /** Hands the observer the steps before one. */
  private show(end: number): void {
    const { unseen } = this;
    const isDue = (event: StepEvent): boolean => event.kind === "begin" || event.index < end;
    while (unseen[0] && isDue(unseen[0])) {
      const event = unseen.shift()!;
      this.keeping.observer?.(event);
    }
  }
}
