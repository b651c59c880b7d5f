import type { Extension } from "@ideflow/core";
import { type Flow, InputError, type StepEvent } from "@ideflow/network";
import { MAX_RATES, MAX_STEP_INDEX, MAX_STEPS, type StepGrid } from "@ideflow/network/internal";
import type { Rational } from "@ideflow/rational";
import type { Patience } from "./limits.js";
import { Logbook } from "./logbook.js";
import type { Roads } from "./roads.js";
import type { Position, Stepper } from "./stepper.js";

/** Each sink's rates take 28 bytes apiece by the time that they are written. */
const MAX_PARTS = 100_000_000;

export interface Keeping {
  readonly bySink?: boolean | undefined;
  readonly observer?: ((event: StepEvent) => void) | undefined;
}

/**
 * A run with one length of step. It stays a step ahead of what it yields, since the slack at the end
 * of a step comes to light with the labels of the next.
 */
export class Trial {
  /** Whether it has met a limit of size, which a shorter step would only meet sooner. */
  isTooLarge = false;

  private readonly logbook: Logbook;
  /** What the observer has yet to see. It sees only what the run has accepted. */
  private readonly unseen: StepEvent[];
  private readonly advance: () => Position;
  private position!: Position;
  private taken = 0;
  private wasLoaded = true;
  private known?: Flow;

  constructor(
    { network }: Roads,
    private readonly grid: StepGrid,
    private readonly stepper: Stepper,
    private readonly patience: Patience,
    private readonly keeping: Keeping,
  ) {
    this.logbook = new Logbook(network, grid, keeping.bySink ?? false);
    this.advance = stepper.begin(grid);
    this.unseen = [{ kind: "begin", step: grid.step.toString() }];
  }

  *extensions(): Generator<Extension> {
    const { stepper, grid } = this;
    let start = grid.step.mul(0);
    let beginsPhase = this.take();
    while (this.position.next < Infinity) {
      const { position } = this;
      this.isTooLarge =
        this.taken >= MAX_STEPS ||
        position.next >= MAX_STEP_INDEX ||
        this.logbook.size + stepper.lanes.size() > MAX_RATES;
      const givesUp = this.isTooLarge || this.patience.isOver(grid.timeOf(position.last), position);
      const next = Math.min(position.next, MAX_STEP_INDEX);
      const extension = this.extension(start, grid.step.mul(next), beginsPhase);
      beginsPhase = this.take();
      yield extension;
      this.show(next);
      start = extension.end!;
      if (givesUp) return yield { ...this.extension(start, start.add(grid.step), true), givesUp };
    }
    // What is on its last edge has yet to arrive.
    const end = this.flow(null).terminationTime!;
    if (end.gt(start)) yield this.extension(start, end, beginsPhase);
    yield this.extension(start.max(end), null, false);
  }

  flow(until: Rational | null): Flow {
    const { known } = this;
    if (known && (until ? known.until?.equals(until) : !known.until)) return known;
    this.known = this.logbook.flow(until, until ? 0 : this.stepper.leftOver() * this.grid.length);
    return this.known;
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
    const { stepper, logbook, wasLoaded } = this;
    this.position = this.advance();
    const { last: index, loss } = this.position;
    this.taken++;
    const isLoaded = stepper.entries.count > 0;
    this.wasLoaded = isLoaded;
    if (isLoaded || wasLoaded) logbook.addRow(index, stepper.queues.inflow, loss);
    if (isLoaded && (logbook.keepsParts || this.keeping.observer)) {
      const rates = stepper.entries.copy(index);
      logbook.addParts(rates);
      if (this.keeping.observer) this.unseen.push(rates);
    }
    if (logbook.keepsParts && logbook.partCount > MAX_PARTS) {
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
