// One measurement, in a process of its own, so that peak memory and compiled code are its own too.
import { type Solution, solve } from "@ideflow/core";
import { reduce } from "@ideflow/gadgets";
import { networkChunks } from "@ideflow/network";
import { extensionSolver } from "@ideflow/solver-general";
import { verify } from "@ideflow/verify";
import { type Instance, load } from "./instances.js";

export type Task =
  | { readonly kind: "exact" | "float"; readonly instance: Instance }
  | { readonly kind: "baseline"; readonly instance: Instance; readonly timeLimit: number }
  | { readonly kind: "reduction"; readonly clauses: number };

/** Times are in seconds, and `null` where the time limit ran out. */
export interface Measurement {
  readonly seconds: number | null;
  readonly firstSeconds?: number;
  readonly loadSeconds?: number;
  readonly verifySeconds?: number;
  readonly peakMib?: number;
  readonly edges?: number;
  readonly phases?: number;
  readonly longestNumber?: number | null;
  readonly deviation?: number;
  readonly terminationTime?: number | undefined;
}

const FEWEST_RUNS = 5;
const LEAST_SECONDS = 2;

function timed<T>(work: () => T): [result: T, seconds: number] {
  const began = performance.now();
  const result = work();
  return [result, (performance.now() - began) / 1000];
}

function medianSeconds(work: () => unknown): number {
  const times: number[] = [];
  for (
    let total = 0;
    times.length < FEWEST_RUNS || total < LEAST_SECONDS;
    total += times.at(-1) ?? 0
  )
    times.push(timed(work)[1]);
  return times.sort((a, b) => a - b)[times.length >> 1] as number;
}

const peakMib = (): number => process.resourceUsage().maxRSS / 1024;

function check({ flow, status }: Solution, instance: Instance): void {
  const fail = (cause: string): never => {
    throw new Error(`${instance.name}: ${cause}`);
  };
  if (status !== "complete") fail(`the run ended with "${status}"`);
  const isExact = flow.arithmetic === "exact";
  for (const figure of ["terminationTime", "totalTravelTime"] as const) {
    const [expected, actual] = [instance[figure], flow[figure] ?? fail(`there is no ${figure}`)];
    if (expected === undefined) continue;
    const matches = isExact
      ? expected === (expected.startsWith("~") ? `~${actual.toDecimal(14)}` : `${actual}`)
      : actual.div(expected.replace("~", "")).sub(1).abs().le(1e-6);
    if (!matches) fail(`${figure} is ${actual.toDisplay(14)}, not ${expected}`);
  }
  if (isExact && flow.phases.length !== (instance.phases ?? flow.phases.length))
    fail("the phases differ");
}

function measureSolver(instance: Instance, arithmetic: "exact" | "float"): Measurement {
  const [network, loadSeconds] = timed(() => load(instance));
  const [solution, firstSeconds] = timed(() => solve(network, { arithmetic }));
  const { flow, statistics } = solution;
  const { violation, deviation } = verify(flow);
  if (violation) throw new Error(`${instance.name}: ${violation.message}`);
  check(solution, instance);
  return {
    peakMib: peakMib(),
    seconds: medianSeconds(() => solve(network, { arithmetic })),
    verifySeconds: medianSeconds(() => verify(flow)),
    firstSeconds,
    loadSeconds,
    edges: network.edges.length,
    phases: flow.phases.length,
    longestNumber: statistics.longestNumber,
    deviation: Math.max(deviation?.detour ?? 0, deviation?.imbalance ?? 0),
    terminationTime: flow.terminationTime?.toNumber(),
  };
}

function measureBaseline(instance: Instance, timeLimit: number): Measurement {
  const network = load(instance);
  const [solution, seconds] = timed(() => solve(network, { solver: extensionSolver, timeLimit }));
  if (solution.status === "time-limit") return { seconds: null };
  check(solution, instance);
  return { seconds };
}

/** Reduces a formula with a quarter as many variables as clauses, and writes the network's text. */
function measureReduction(count: number): Measurement {
  const literal = (i: number): number => (1 + ((i * 7919) % (count / 4))) * (i % 7 < 3 ? -1 : 1);
  const clauses = Array.from({ length: count }, (_, i) => [0, 1, 2].map((j) => literal(3 * i + j)));
  const [edges, seconds] = timed(() => {
    const network = reduce(clauses, { problem: "phases" });
    for (const _ of networkChunks(network));
    return network.edges.length;
  });
  return { seconds, edges, peakMib: peakMib() };
}

function measure(task: Task): Measurement {
  if (task.kind === "reduction") return measureReduction(task.clauses);
  return task.kind === "baseline"
    ? measureBaseline(task.instance, task.timeLimit)
    : measureSolver(task.instance, task.kind);
}

console.log(JSON.stringify(measure(JSON.parse(process.argv[2] ?? ""))));
