// The measurements that run in a process of their own. Times are in seconds.
import { compareFlows, tripTimes } from "@ideflow/analysis";
import { type Solution, type SolveOptions, solve } from "@ideflow/core";
import { reduce } from "@ideflow/gadgets";
import { type Flow, flowOverview, networkChunks } from "@ideflow/network";
import { dynamicSolver } from "@ideflow/solver-dynamic";
import { extensionSolver } from "@ideflow/solver-general";
import { steppedDynamicSolver, steppedSolver } from "@ideflow/solver-stepped";
import { shortestEdgeSolver, successiveAveragesSolver } from "@ideflow/solver-stepped/internal";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { type Verdict, verify } from "@ideflow/verify";
import { type Instance, load } from "./instances.js";
import { timed, warmSeconds } from "./timing.js";

const EXACT_SOLVERS = {
  "algorithm-1": extensionSolver,
  "thin-flow": thinFlowSolver,
  dynamic: dynamicSolver,
};

const STEPPED_SOLVERS = {
  stepped: steppedSolver,
  "shortest-edge": shortestEdgeSolver,
  projection: steppedDynamicSolver,
  "successive-averages": successiveAveragesSolver,
};

export interface Method {
  readonly name: "exact" | "float" | keyof typeof EXACT_SOLVERS | keyof typeof STEPPED_SOLVERS;
  readonly step?: string;
  readonly gap?: number;
  readonly timeLimit?: number;
  /** Whether a first solve is followed by a first verification. */
  readonly verifies?: boolean;
}

function optionsOf({ name, step, gap, timeLimit }: Method): SolveOptions {
  if (name === "exact" || name === "float") return { arithmetic: name };
  if (name === "algorithm-1" || name === "thin-flow" || name === "dynamic")
    return { solver: EXACT_SOLVERS[name], timeLimit };
  return { solver: STEPPED_SOLVERS[name]({ step, gap }) };
}

const peakMib = (): number => process.resourceUsage().maxRSS / 1024;

function check({ flow, status }: Solution, instance: Instance): void {
  const fail = (cause: string): never => {
    throw new Error(`${instance.name}: ${cause}`);
  };
  if (status !== (instance.status ?? "complete")) fail(`the run ended with "${status}"`);
  const isExact = flow.arithmetic === "exact";
  for (const figure of ["terminationTime", "totalTravelTime"] as const) {
    const expected = instance[figure];
    if (expected === undefined) continue;
    const actual = flow[figure] ?? fail(`there is no ${figure}`);
    const matches = isExact
      ? expected === (expected.startsWith("~") ? `~${actual.toDecimal(14)}` : `${actual}`)
      : actual.div(expected.replace("~", "")).sub(1).abs().le(1e-6);
    if (!matches) fail(`${figure} is ${actual.toDisplay(14)}, not ${expected}`);
  }
  if (isExact && flow.phases.length !== (instance.phases ?? flow.phases.length))
    fail("the phases differ");
}

function verified(flow: Flow, instance: Instance): Verdict {
  const verdict = verify(flow);
  if (verdict.violation) throw new Error(`${instance.name}: ${verdict.violation.message}`);
  return verdict;
}

/** The first solve in a process, which includes compiling the solver. */
function first(instance: Instance, method: Method) {
  const network = load(instance);
  const loadedMib = peakMib();
  const [solution, seconds] = timed(() => solve(network, optionsOf(method)));
  const solvedMib = peakMib();
  const { flow, status, statistics } = solution;
  const isCut = status === "time-limit";
  if (!isCut) check(solution, instance);
  return {
    seconds,
    isCut,
    peakMib: solvedMib,
    addedMib: solvedMib - loadedMib,
    sinks: network.sinks.length,
    edges: network.edges.length,
    phases: statistics.phases,
    longestNumber: statistics.longestNumber,
    verifySeconds: method.verifies ? timed(() => verified(flow, instance))[1] : 0,
    gap: flow.gap ?? 0,
    meanDelay: Number(flowOverview(flow).meanDelay),
    delayError: flow.delayError ?? 0,
    step: `${flow.step?.toDisplay()}`,
    horizon: flow.horizon.toNumber(),
  };
}

/** Solving and verifying with compiled code. */
function warm(instance: Instance, method: Method) {
  const [network, loadSeconds] = timed(() => load(instance));
  const solution = solve(network, optionsOf(method));
  const { flow, statistics } = solution;
  const { deviation } = verified(flow, instance);
  check(solution, instance);
  return {
    peakMib: peakMib(),
    seconds: warmSeconds(() => solve(network, optionsOf(method))),
    verifySeconds: warmSeconds(() => verify(flow)),
    loadSeconds,
    edges: network.edges.length,
    phases: flow.phases.length,
    longestNumber: statistics.longestNumber,
    deviation: Math.max(deviation?.detour ?? 0, deviation?.imbalance ?? 0),
  };
}

/** The table of trips, after the solve that it is about. */
function trips(instance: Instance, method: Method) {
  const network = load(instance);
  const [{ flow }, solveSeconds] = timed(() => solve(network, optionsOf(method)));
  let [rows, total] = [0, 0];
  const [, seconds] = timed(() => {
    for (const { volume, travelTime } of tripTimes(flow)) {
      rows++;
      total += volume * (travelTime ?? Number.NaN);
    }
  });
  const error = Math.abs(total / Number(flow.totalTravelTime) - 1);
  if (!(error <= 0.01)) throw new Error(`${instance.name}: the trips are off by ${error}`);
  return { seconds, solveSeconds, rows, error };
}

/** The ids of the edges that carry most, apart from the zones' connectors, which take no time. */
function busiestRoads(instance: Instance, method: Method, count: number): string[] {
  const { flow } = solve(load(instance), optionsOf(method));
  return compareFlows(flow, flow)
    .edges.filter(({ edge }) => edge.transitTime.gt(0.1))
    .sort((a, b) => (b.after?.volume ?? 0) - (a.after?.volume ?? 0))
    .slice(0, count)
    .map(({ edge }) => edge.id);
}

/** The relative gap after each iteration of a dynamic equilibrium in steps. */
function gaps(instance: Instance, method: Method, maxPhases: number): number[] {
  const found: number[] = [];
  solve(load(instance), {
    ...optionsOf(method),
    maxPhases,
    onProgress: ({ iterations, gap }) => {
      if (iterations && gap !== undefined) found[iterations - 1] ??= gap;
    },
  });
  return found;
}

/** Reduces a formula with a quarter as many variables as clauses, and writes the network's text. */
function reduction(count: number) {
  const literal = (i: number): number => (1 + ((i * 7919) % (count / 4))) * (i % 7 < 3 ? -1 : 1);
  const clauses = Array.from({ length: count }, (_, i) => [0, 1, 2].map((j) => literal(3 * i + j)));
  const [edges, seconds] = timed(() => {
    const network = reduce(clauses, { problem: "phases" });
    for (const _ of networkChunks(network));
    return network.edges.length;
  });
  return { seconds, edges, peakMib: peakMib() };
}

export const TASKS = { first, warm, trips, busiestRoads, gaps, reduction };
export type Tasks = typeof TASKS;
