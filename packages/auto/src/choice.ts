// Which algorithm a solve begins with.
import type { Equilibrium } from "@ideflow/core";

/** The names of the built-in solvers. */
export const ALGORITHMS = [
  "event",
  "extension",
  "acyclic",
  "general",
  "thin-flow",
  "dynamic",
  "stepped",
] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** With more, phases multiply and numbers grow so fast that an exact run seldom finishes. */
const MOST_EXACT_SINKS = 8;

interface Wishes {
  readonly equilibrium?: Equilibrium | undefined;
  readonly arithmetic?: "exact" | "float" | undefined;
  readonly step?: unknown;
  readonly gap?: unknown;
  readonly delayError?: unknown;
}

interface Choice {
  readonly algorithm: Algorithm;
  /** Present if the number of sinks alone has decided. */
  readonly notice?: string;
}

/** The solver that `solveAuto` begins with for this many sinks, unless one is named. */
export function chooseAlgorithm(sinks: number, wishes: Wishes): Choice {
  const { equilibrium, arithmetic, step, gap, delayError } = wishes;
  if ((step ?? gap ?? delayError) !== undefined) return { algorithm: "stepped" };
  if (equilibrium === "dynamic") {
    if (arithmetic) return { algorithm: arithmetic === "exact" ? "dynamic" : "stepped" };
    if (sinks <= 1) return { algorithm: "dynamic" };
    const notice = `the dynamic equilibrium of ${sinks} sinks is solved approximately, in time steps; only one sink (--sink) can be solved exactly`;
    return { algorithm: "stepped", notice };
  }
  if (sinks <= 1) return { algorithm: "event" };
  if (arithmetic) return { algorithm: arithmetic === "exact" ? "thin-flow" : "stepped" };
  return sinks <= MOST_EXACT_SINKS
    ? {
        algorithm: "thin-flow",
        notice: `${sinks} sinks are solved exactly (thin-flow); --algorithm stepped is approximate, and faster under congestion`,
      }
    : {
        algorithm: "stepped",
        notice: `${sinks} sinks are solved approximately, in time steps (stepped); --algorithm thin-flow is exact, but may not finish with more than ${MOST_EXACT_SINKS} sinks`,
      };
}
