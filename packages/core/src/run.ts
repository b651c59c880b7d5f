import { type Network, nonNegative, type Phase } from "@ideflow/network";
import { roundToDouble } from "@ideflow/network/internal";
import { Rational } from "@ideflow/rational";
import { checkRun } from "./check-run.js";
import { beginsPhase, type Driver, Tally } from "./driver.js";
import { eventSolver } from "./event/event-solver.js";
import { longTermOf } from "./long-term.js";
import type { Progress, Solution, SolveOptions, Status } from "./options.js";
import { Recorder } from "./recorder.js";
import type { Extension, Snapshot, Solver } from "./solver.js";
import { WholeFlowDriver } from "./whole-flow.js";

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
  private driver: Driver;
  /** An extension that the solver has yielded, and the run has yet to take. */
  private upcoming: Extension | undefined;
  /** Whether the solver has said that nothing changes any more. */
  private isSettled = false;
  private readonly began = performance.now();
  private readonly tally = new Tally();
  private readonly solver: Solver;
  private readonly extensions: Iterator<Extension>;
  private readonly until: Rational | undefined;
  private readonly hasLastingInflow: boolean;

  /** @throws InputError if an option is wrong. */
  constructor(
    network: Network,
    private readonly options: SolveOptions = {},
  ) {
    const { solver = eventSolver, arithmetic = "exact", tieBreak = "first", until } = options;
    checkRun(network, solver, options);
    this.solver = solver;
    this.driver = new Recorder(network, options, solver.equilibrium);
    this.until = until === undefined ? undefined : nonNegative("until", until);
    if (arithmetic === "float") this.until &&= roundToDouble(this.until);
    this.hasLastingInflow = network.hasLastingInflow;
    const { maxPhases, timeLimit } = options;
    const settings = { tieBreak, arithmetic, until: this.until, maxPhases, timeLimit };
    this.extensions = solver.extend(network, settings)[Symbol.iterator]();
  }

  /**
   * Computes the next phase, or returns `undefined` when the run has stopped. A solver that yields
   * only snapshots has no phases to give one by one, and runs to its end.
   */
  step(): Phase | undefined {
    const first = this.skipPauses();
    if (!first) return undefined;
    this.advance();
    // The run may have stopped before this extension, or found the network empty from there on.
    if (this.upcoming === first || this.isEnd(first)) return undefined;
    // A phase goes on until the solver yields an extension that changes some rate.
    for (let next = this.skipPauses(); next && !beginsPhase(next); next = this.skipPauses())
      this.advance();
    const lastsForever = this.status === "complete" && this.hasLastingInflow;
    return { start: first.start, end: lastsForever ? null : this.tally.time };
  }

  /** Does the least work possible, which may be less than a phase. Says whether more may follow. */
  advance(): boolean {
    if (this.status !== "running") return false;
    const extension = this.peek();
    if (extension.pauses && !extension.snapshot) {
      this.upcoming = undefined;
      this.status = this.limitReached(extension) ?? "running";
      return this.status === "running";
    }
    this.status = extension.snapshot
      ? this.takeSnapshot(extension, extension.snapshot)
      : (this.reasonToStop(extension) ?? this.take(extension));
    if (!this.upcoming) this.options.onProgress?.(this.progress);
    return this.status === "running";
  }

  /** The flow so far. It can be asked for at any point, and the run can go on afterwards. */
  solution(): Solution {
    const { driver, status } = this;
    const { time, ...statistics } = this.progress;
    const edgeSetChanges = [...this.tally.edgeSetChanges];
    if (driver.proof) return { ...driver.proof, status, statistics, edgeSetChanges };
    const flow = driver.flow(status === "complete" ? null : time);
    // A run that was stopped in a last phase without end knows more than its partial flow shows.
    const knowsMore = this.isSettled && status !== "complete";
    const longTerm = longTermOf(knowsMore ? driver.flow(null) : flow);
    return { flow, status, statistics, longTerm, edgeSetChanges };
  }

  private get progress(): Progress {
    const { time, phases, localPhases, reorderings, convergence } = this.tally;
    const { longestNumber } = this.driver;
    return {
      time,
      phases,
      localPhases,
      reorderings,
      longestNumber,
      ...convergence,
      seconds: this.seconds,
    };
  }

  private get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  /** Whether an extension only says that the network is empty from its start on. It is no phase. */
  private isEnd({ end }: Extension): boolean {
    return end === null && !this.hasLastingInflow;
  }

  /** Adds an extension to the flow, and returns the status after it. */
  private take(extension: Extension): Status {
    const { tally, until } = this;
    const { end } = extension;
    this.upcoming = undefined;
    this.driver.record(extension);
    tally.count(extension, beginsPhase(extension) && !this.isEnd(extension));
    this.isSettled = end === null;
    if (until && !this.isEnd(extension) && !end?.le(until)) {
      tally.time = until;
      return "until";
    }
    tally.time = end ?? tally.time;
    return end ? "running" : "complete";
  }

  private takeSnapshot(extension: Extension, snapshot: Snapshot): Status {
    this.upcoming = undefined;
    this.driver.record(extension);
    this.tally.adopt(snapshot);
    return snapshot.status ?? this.interruption() ?? "running";
  }

  private reasonToStop(extension: Extension): Status | undefined {
    if (this.isEnd(extension)) return undefined;
    const { maxPhases = Infinity } = this.options;
    const isTooMany = beginsPhase(extension) && this.tally.phasesBefore(extension) >= maxPhases;
    return (
      this.limitReached(extension) ??
      (isTooMany ? "max-phases" : this.driver.reasonToStop(extension))
    );
  }

  /** A reason to stop that holds whatever the solver yields next. */
  private limitReached({ start }: Extension): Status | undefined {
    return this.until?.le(start) ? "until" : this.interruption();
  }

  private interruption(): Status | undefined {
    const { timeLimit, signal } = this.options;
    if (signal?.aborted) return "cancelled";
    return timeLimit !== undefined && this.seconds >= timeLimit ? "time-limit" : undefined;
  }

  /** The next extension that is no pause, unless the run stops first. */
  private skipPauses(): Extension | undefined {
    while (this.status === "running" && this.peek().pauses) this.advance();
    return this.status === "running" ? this.peek() : undefined;
  }

  private peek(): Extension {
    if (this.upcoming) return this.upcoming;
    const { done, value } = this.extensions.next();
    const time = value?.restarts ? Rational.ZERO : this.tally.time;
    if (done || !(value.snapshot || continuesFrom(time, value))) {
      throw new RangeError(
        `the solver "${this.solver.name}" did not extend the flow from time ${time.toDisplay()}`,
      );
    }
    // Changing drivers here gives even a run that stops at once the solver's own kind of flow.
    if ((value.flow || value.snapshot) && this.driver instanceof Recorder)
      this.driver = new WholeFlowDriver(value);
    this.upcoming = value;
    return value;
  }
}

function continuesFrom(time: Rational, { start, end, pauses }: Extension): boolean {
  return start.equals(time) && (pauses || !end?.le(time));
}
