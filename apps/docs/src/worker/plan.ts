// From the settings to a solver, and to the check that goes with it.
import { eventSolver, type SolveOptions, type Solver } from "@ideflow/core";
import { type Flow, InputError, type Network, nonNegative, positive } from "@ideflow/network";
import { acyclicSolver } from "@ideflow/solver-acyclic";
import { extensionSolver, generalSolver } from "@ideflow/solver-general";
import { steppedSolver } from "@ideflow/solver-stepped";
import { thinFlowSolver } from "@ideflow/solver-thin-flow";
import { StepVerifier, type Verdict, verify } from "@ideflow/verify";
import type { Settings } from "../form/settings.js";

type Algorithm = Exclude<Settings["algorithm"], "" | undefined>;

export interface Plan {
  readonly options: SolveOptions & { readonly solver: Solver };
  check(flow: Flow): Verdict;
}

const EVENT_DRIVEN = {
  event: eventSolver,
  "thin-flow": thinFlowSolver,
  extension: extensionSolver,
  acyclic: acyclicSolver,
  general: generalSolver,
};

const MOST_EXACT_SINKS = 8;

/** The command line's choice; a test holds the two together. */
export function algorithmFor(sinks: number, settings: Settings): Algorithm {
  const { algorithm, arithmetic, step, gap } = settings;
  if (algorithm) return algorithm;
  if (step?.trim() || gap?.trim()) return "stepped";
  if (sinks <= 1) return "event";
  const isExact = arithmetic ? arithmetic === "exact" : sinks <= MOST_EXACT_SINKS;
  return isExact ? "thin-flow" : "stepped";
}

/** @throws InputError if a setting is wrong, or would have no effect. */
export function planFor(network: Network, settings: Settings): Plan {
  const number = (key: "until" | "step" | "gap", read: typeof positive) => {
    const text = settings[key]?.trim();
    return text ? read(`--${key}`, text) : undefined;
  };
  const until = number("until", nonNegative);
  const [step, gap] = [number("step", positive), number("gap", positive)?.toNumber()];
  const [arithmetic, tieBreak] = [settings.arithmetic || undefined, settings.tieBreak || undefined];
  const algorithm = algorithmFor(network.sinks.length, settings);

  if (algorithm === "stepped") {
    if (arithmetic === "exact") throw inVain("exact --arithmetic", algorithm);
    if (tieBreak) throw inVain("--tie-break", algorithm);
    const verifier = new StepVerifier(network);
    const solver = steppedSolver({ step, gap, observer: (event) => verifier.observe(event) });
    return { options: { solver, until }, check: (flow) => verifier.verdict(flow) };
  }

  const solver = EVENT_DRIVEN[algorithm];
  if (step ?? gap) throw inVain(step ? "--step" : "--gap", algorithm);
  if (network.sinks.length > 1 && !solver.supportsManySinks) {
    throw new InputError(
      `the solver "${algorithm}" takes one sink, but the network has ${network.sinks.length}; ` +
        'set --algorithm to "thin-flow" or "stepped"',
    );
  }
  if (network.sinks.length > 1 && arithmetic === "float") {
    throw inVain("float --arithmetic", algorithm);
  }
  return { options: { solver, until, arithmetic, tieBreak }, check: (flow) => verify(flow) };
}

function inVain(setting: string, algorithm: Algorithm): InputError {
  return new InputError(
    `${setting} does not apply to the solver "${algorithm}"; reset it, or change --algorithm`,
  );
}
