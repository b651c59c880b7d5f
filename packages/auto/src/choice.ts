// Which algorithm a solve takes when none is named.

/** With more, phases multiply and numbers grow so fast that an exact run seldom finishes. */
const MOST_EXACT_SINKS = 8;

/** The names of the built-in solvers. */
export const ALGORITHMS = [
  "event",
  "extension",
  "acyclic",
  "general",
  "thin-flow",
  "stepped",
] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

interface Wishes {
  readonly arithmetic?: "exact" | "float" | undefined;
  readonly step?: unknown;
  readonly gap?: unknown;
}

interface Choice {
  readonly algorithm: Algorithm;
  /** Present if the number of sinks alone has decided. */
  readonly notice?: string;
}

/** The solver that `solveAuto` begins with for this many sinks, unless one is named. */
export function chooseAlgorithm(sinks: number, { arithmetic, step, gap }: Wishes): Choice {
  if ((step ?? gap) !== undefined) return { algorithm: "stepped" };
  if (sinks <= 1) return { algorithm: "event" };
  if (arithmetic) return { algorithm: arithmetic === "exact" ? "thin-flow" : "stepped" };
  return sinks <= MOST_EXACT_SINKS
    ? {
        algorithm: "thin-flow",
        notice: `${sinks} sinks are solved exactly (thin-flow); --algorithm stepped approximates in steps, which is faster under congestion`,
      }
    : {
        algorithm: "stepped",
        notice: `${sinks} sinks are solved approximately, in steps (stepped); --algorithm thin-flow is exact, but may not finish with more than ${MOST_EXACT_SINKS}`,
      };
}
