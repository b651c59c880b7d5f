import { InputError, type Network, type Progress, type Solution } from "@ideflow/core";
import { type Verdict, verify } from "@ideflow/verify";
import { attempt, type Excess } from "./attempt.js";
import { failureText, fallbackNotice, lateClosureNotice, shortfallNotice } from "./notices.js";
import type { AutoOptions, AutoSolution, Fallback } from "./options.js";
import { type Plan, planFor } from "./plan.js";

const DEFAULT_WORK = 20;

/** The options that select each approximate method. */
const METHODS = {
  float: { arithmetic: "float" },
  stepped: { algorithm: "stepped", tieBreak: undefined },
} as const;

/** Work that yields whenever it can be interrupted. */
type Work<Result> = Generator<void, Result>;

/** Runs the chosen solver, and others if that one is given up. All share one clock and time limit. */
export class AutoRun {
  private readonly notices: string[] = [];
  /** The seconds that solvers took before the present one began. */
  private earlier = 0;

  constructor(
    private readonly network: Network,
    private readonly options: AutoOptions,
  ) {}

  *solve(): Work<AutoSolution> {
    const { network, options } = this;
    const { algorithm, arithmetic, exactWork = DEFAULT_WORK } = options;
    const plan = planFor(network, options);
    this.notify(...plan.notices);
    const began = performance.now();
    const mayFallBack = (algorithm ?? arithmetic) === undefined && !plan.isStepped;
    const result = yield* this.run(plan, mayFallBack ? exactWork : Infinity);
    if (!("flow" in result)) return yield* this.fallBack(plan, result, began);
    this.remarkOn(result);
    return this.finish(plan, result);
  }

  private *fallBack(exact: Plan, excess: Excess, began: number): Work<AutoSolution> {
    const { network, options } = this;
    const { partialSolution, ...howFar } = excess;
    const triesFloat = exact.solver.supportsFloat && excess.reason === "long-numbers";
    let failure = failureText(excess);
    for (const to of triesFloat ? (["float", "stepped"] as const) : (["stepped"] as const)) {
      this.notify(fallbackNotice(failure, to, options));
      this.earlier = (performance.now() - began) / 1000;
      try {
        const plan = planFor(network, { ...options, ...METHODS[to] });
        // The stepped solvers have limits of their own.
        const result = yield* this.run(plan, plan.isStepped ? Infinity : DEFAULT_WORK);
        if ("flow" in result) {
          this.remarkOn(result);
          return this.finish(plan, result, { from: exact.solver.name, to, ...howFar });
        }
        failure = failureText(result, to);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        failure = failureText(error, to);
      }
    }
    this.notify(fallbackNotice(failure, undefined, options));
    this.earlier = 0; // The exact run's own clock has gone on.
    return this.finish(exact, partialSolution());
  }

  private run({ solver, arithmetic, tieBreak }: Plan, allowance: number): Work<Solution | Excess> {
    const { options, earlier } = this;
    const { timeLimit, onProgress } = options;
    const settings = {
      ...options,
      solver,
      arithmetic,
      tieBreak,
      timeLimit: timeLimit && earlier ? Math.max(0, timeLimit - earlier) : timeLimit,
      onProgress: (progress: Progress) =>
        onProgress?.(
          earlier ? { ...progress, seconds: earlier + progress.seconds } : progress,
          solver.name,
        ),
    };
    return attempt(this.network, settings, allowance);
  }

  private remarkOn(solution: Solution): void {
    this.notify(shortfallNotice(solution, this.options), lateClosureNotice(solution));
  }

  private finish(
    { solver, stepCheck }: Plan,
    solution: Solution,
    fallback?: Fallback,
  ): AutoSolution {
    const { flow, status, statistics } = solution;
    // A run that was cut short may not have reached the gap, and is held to its own claim.
    const tolerance = status === "complete" || status === "until" ? this.options.gap : undefined;
    let verdict: Verdict | Promise<Verdict> | undefined;
    const measure = (): Verdict | Promise<Verdict> =>
      (verdict ??= stepCheck ? stepCheck.verdict(flow, tolerance) : verify(flow));
    return {
      ...solution,
      statistics: { ...statistics, seconds: this.earlier + statistics.seconds },
      solver: solver.name,
      notices: this.notices,
      ...(fallback && { fallback }),
      // Only the caller's own `stepCheck` answers with a promise, and it is used only with "later".
      ...(this.options.verify === true && { verdict: measure() as Verdict }),
      check: async () => measure(),
    };
  }

  private notify(...notices: readonly (string | undefined)[]): void {
    for (const notice of notices.filter((text) => text !== undefined)) {
      this.notices.push(notice);
      this.options.onNotice?.(notice);
    }
  }
}
