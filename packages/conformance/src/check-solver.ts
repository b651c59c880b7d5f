import { findCycle, Rational, type Solver, type Tie, type TieBreak } from "@ideflow/core";
import { type Network, networkChunks } from "@ideflow/network";
import { manySinkCases, namedCases, randomCases, zoneCases } from "./cases.js";
import { changeCases, manySinkChangeCases, withChanges } from "./change-cases.js";
import { inspect, refuses } from "./inspect.js";
import { shrink } from "./shrink.js";

export interface ConformanceOptions {
  /** Where the random networks start. The default is 1. */
  readonly seed?: number | undefined;
  /** How many random networks to try with one sink, and as many with several. The default is 60. */
  readonly randomNetworks?: number | undefined;
  /** Try only acyclic networks. */
  readonly acyclic?: boolean | undefined;
  /** Accept any IDE, for a solver that breaks ties by a rule of its own. */
  readonly ownTieBreak?: boolean | undefined;
  /** Try networks with zones too. That is the default for a solver that `supportsManySinks`. */
  readonly zones?: boolean | undefined;
}

export interface ConformanceFailure {
  /** The case on which the solver first failed. */
  readonly name: string;
  /** `"custom"` is a function that fills the widest tied edge first. */
  readonly tieBreak: "first" | "last" | "proportional" | "custom";
  /** A network, shrunk from that case, on which it still fails, and why. */
  readonly network: Network;
  readonly cause: string;
  /** That network as the text of a network file. */
  readonly networkFile: string;
}

export interface ConformanceReport {
  /** How many combinations of a network and a tie-break rule passed. */
  readonly passed: number;
  readonly failure: ConformanceFailure | null;
}

/** One random network in this many is also tried with capacity changes. */
const CHANGED_EVERY = 5;

function widestFirst({ edges, amount }: Tie): Rational[] {
  const widest = edges.toSorted((a, b) => b.capacity.compare(a.capacity));
  return edges.map((edge) => {
    const left = widest
      .slice(0, widest.indexOf(edge))
      .reduce((rest, { capacity }) => rest.sub(capacity), amount);
    return left.max(Rational.ZERO).min(edge.capacity);
  });
}

/**
 * Checks a solver on named cases and seeded random networks, under each tie-break rule: it has to
 * finish, its flow has to verify and to be the rule's, and a stopped run has to be a partial IDE.
 *
 * A solver that `supportsManySinks` also gets networks with several sinks. There any IDE will do,
 * and it may refuse each rule but `"first"` with a `TieBreakError`. A solver that
 * `supportsCapacityChanges` also gets networks with closures, reductions and increases. If the
 * solver's `equilibrium` is `"dynamic"`, any dynamic equilibrium will do, under the default rule.
 *
 * @example
 * const { failure } = checkSolver(mySolver);
 * if (failure) console.log(failure.cause, failure.networkFile);
 */
export function checkSolver(solver: Solver, options: ConformanceOptions = {}): ConformanceReport {
  const { seed = 1, randomNetworks = 60, acyclic = false, ownTieBreak = false } = options;
  const { supportsManySinks = false } = solver;
  const { zones = supportsManySinks } = options;
  const random = [...randomCases(seed, randomNetworks, acyclic)];
  const cases = [...namedCases(), ...random, ...(zones ? zoneCases() : [])];
  if (supportsManySinks) {
    const many = [...randomCases(seed, randomNetworks, acyclic, true)];
    cases.push(...manySinkCases(), ...many);
    random.push(...many);
  }
  if (solver.supportsCapacityChanges) {
    cases.push(...changeCases(), ...(supportsManySinks ? manySinkChangeCases() : []));
    cases.push(...random.filter((_, i) => i % CHANGED_EVERY === 0).map(withChanges));
  }
  const applies = (network: Network): boolean =>
    (!acyclic || !findCycle(network, network.edges)) &&
    (zones || network.nodes.every(({ through }) => through !== false));
  let passed = 0;
  for (const { name, network: original } of cases.filter(({ network }) => applies(network))) {
    for (const tieBreak of ["first", "last", "proportional", "custom"] as const) {
      const rule: TieBreak = tieBreak === "custom" ? widestFirst : tieBreak;
      if (refuses(solver, original, rule)) continue;
      let cause = inspect(solver, original, rule, !ownTieBreak);
      if (cause === undefined) {
        passed++;
        continue;
      }
      const network = shrink(original, (candidate) => {
        const found = applies(candidate)
          ? inspect(solver, candidate, rule, !ownTieBreak)
          : undefined;
        cause = found ?? cause;
        return found !== undefined;
      });
      return {
        passed,
        failure: {
          name,
          tieBreak,
          network,
          cause,
          networkFile: [...networkChunks(network)].join(""),
        },
      };
    }
  }
  return { passed, failure: null };
}
