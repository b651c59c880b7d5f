import { InputError, type Network, nonNegative, type Phase } from "@ideflow/network";
import {
  checkArithmetic,
  checkNetwork,
  refuseMisspeltKeys,
  roundToDouble,
} from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { checkTieBreak } from "@ideflow/water-filling/internal";
import { eventSolver } from "./event/event-solver.js";
import { longTermOf } from "./long-term.js";
import type { Solution, SolveOptions, Status } from "./options.js";
import { Patience } from "./patience.js";
import { beginsPhase, Recorder } from "./recorder.js";
import type { Extension, Solver } from "./solver.js";

/**
 * A solver at work, to be driven phase by phase.
 *
 * @example
 * const run = new Run(network);
 * for (let phase = run.step(); phase; phase = run.step()) console.log(`${phase.start}`);
 * const { flow } = run.solution();
 */
export class Run {
  private status: Status = "running";
  /** Whether the solver has said that nothing changes any more. */
  private settled = false;
  private upcoming: Extension | undefined;
  private readonly solver: Solver;
  private readonly extensions: Iterator<Extension>;
  private readonly recorder: Recorder;
  private readonly until: Rational | undefined;
  private readonly lasts: boolean;
  private patience: Patience | undefined;

  /** @throws InputError if an option is wrong. */
  constructor(
    private readonly network: Network,
    private readonly options: SolveOptions = {},
  ) {
    const { solver = eventSolver, arithmetic = "exact", tieBreak = "first", until } = options;
    checkNetwork(network);
    checkOptions(solver, options);
    checkSinks(solver, network);
    checkTieBreak(tieBreak);
    this.solver = solver;
    this.recorder = new Recorder(network, arithmetic);
    this.until = until === undefined ? undefined : nonNegative("until", until);
    if (arithmetic === "float") this.until &&= roundToDouble(this.until);
    this.lasts = network.hasLastingInflow;
    const { maxPhases, timeLimit } = options;
    const settings = { tieBreak, arithmetic, until: this.until, maxPhases, timeLimit };
    this.extensions = solver.extend(network, settings)[Symbol.iterator]();
  }

  /** Computes the next phase, or returns `undefined` when the run has stopped. */
  step(): Phase | undefined {
    const { recorder } = this;
    const first = this.awaitExtension();
    if (!first) return undefined;
    const { start } = first;
    const phases = first.restarts ? 0 : recorder.phases;
    while (this.advance() && !beginsPhase(this.awaitExtension() ?? first));
    if (this.upcoming === first || recorder.phases === phases) return undefined;
    return { start, end: this.status === "complete" && this.lasts ? null : recorder.time };
  }

  /** The flow so far. It can be asked for at any point, and the run can go on afterwards. */
  solution(): Solution {
    const { recorder, status } = this;
    const { time, ...statistics } = recorder.progress;
    const edgeSetChanges = [...recorder.edgeSetChanges];
    if (this.patience?.proof) return { ...this.patience.proof, status, statistics, edgeSetChanges };
    const flow = recorder.flow(status === "complete" ? null : time);
    // A run that was stopped in a last phase without end knows more than its partial flow shows.
    const knowsMore = this.settled && status !== "complete";
    const longTerm = longTermOf(knowsMore ? recorder.flow(null) : flow);
    return { flow, status, statistics, longTerm, edgeSetChanges };
  }

  /**
   * @internal Takes one extension, which may be less than a phase. Says whether more may follow.
   */
  advance(): boolean {
    if (this.status !== "running") return false;
    const { recorder, until } = this;
    const extension = this.peek();
    if (extension.pauses) {
      this.upcoming = undefined;
      this.status = this.outsideReason(extension) ?? "running";
      return this.status === "running";
    }
    const { end } = extension;
    const networkIsEmpty = end === null && !this.lasts;
    this.status = networkIsEmpty ? "running" : (this.reasonToStop(extension) ?? "running");
    if (this.status !== "running") return false;

    this.upcoming = undefined;
    recorder.record(extension);
    if (beginsPhase(extension) && !networkIsEmpty) recorder.phases++;
    this.settled = end === null;
    if (until && !networkIsEmpty && !end?.le(until)) {
      recorder.time = until;
      this.status = "until";
    } else if (end) recorder.time = end;
    else this.status = "complete";
    this.options.onProgress?.(recorder.progress);
    return this.status === "running";
  }

  /** The next extension that is no pause, unless the run stops first. */
  private awaitExtension(): Extension | undefined {
    while (this.status === "running" && this.peek().pauses) this.advance();
    return this.status === "running" ? this.peek() : undefined;
  }

  /** A reason to stop that holds whatever the solver comes up with next. */
  private outsideReason({ start }: Extension): Status | undefined {
    const { timeLimit, signal } = this.options;
    if (this.until?.le(start)) return "until";
    if (signal?.aborted) return "cancelled";
    return timeLimit !== undefined && this.recorder.seconds >= timeLimit ? "time-limit" : undefined;
  }

  private reasonToStop(extension: Extension): Status | undefined {
    const { recorder } = this;
    const { maxPhases = Infinity } = this.options;
    const reason = this.outsideReason(extension);
    if (reason) return reason;
    if (extension.givesUp) return "unsettled";
    if (!beginsPhase(extension)) return undefined;
    if ((extension.restarts ? 0 : recorder.phases) >= maxPhases) return "max-phases";
    if (extension.flow) return undefined;
    // Only now, since it adds up all the demand, which for a trip table takes a while.
    if (recorder.phases === 0) this.patience = Patience.for(this.network, this.options);
    return this.patience?.verdict(recorder, extension);
  }

  private peek(): Extension {
    if (this.upcoming) return this.upcoming;
    const { done, value } = this.extensions.next();
    const time = value?.restarts ? Rational.ZERO : this.recorder.time;
    if (done || !value.start.equals(time) || (!value.pauses && value.end?.le(time))) {
      throw new RangeError(
        `the solver "${this.solver.name}" did not extend the flow from time ${time.toDisplay()}`,
      );
    }
    this.upcoming = value;
    this.recorder.ownFlow ??= value.flow; // Even a run that stops at once returns the solver's kind.
    return value;
  }
}

function checkSinks({ name, supportsManySinks }: Solver, { sinks }: Network): void {
  if (sinks.length <= 1 || supportsManySinks) return;
  throw new InputError(
    `the solver "${name}" takes one sink, but the network has ${sinks.length}; use "thin-flow" ` +
      'from @ideflow/solver-thin-flow, which is exact, or "stepped" from @ideflow/solver-stepped',
  );
}

const OPTION_KEYS: Record<keyof SolveOptions, readonly string[]> = {
  solver: [],
  arithmetic: [],
  tieBreak: [],
  until: [],
  maxPhases: [],
  timeLimit: [],
  signal: [],
  onProgress: [],
};

function checkOptions(solver: Solver, options: SolveOptions): void {
  const { arithmetic = "exact", maxPhases = 0, timeLimit = 0 } = options;
  refuseMisspeltKeys(options, OPTION_KEYS);
  checkArithmetic(arithmetic);
  if (arithmetic === "float" && !solver.supportsFloat) {
    throw new InputError(
      `the solver "${solver.name}" is exact only; floating point needs the solver "event"`,
    );
  }
  if (!(maxPhases >= 0 && Math.floor(maxPhases) === maxPhases)) {
    throw new InputError(`maxPhases must be a whole number from 0, not ${maxPhases}`);
  }
  if (!(timeLimit >= 0)) throw new InputError(`timeLimit must be 0 or more, not ${timeLimit}`);
}
