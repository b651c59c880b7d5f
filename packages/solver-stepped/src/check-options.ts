// The checks of the options that both stepped solvers take.
import { InputError } from "@ideflow/network";
import { checkStep, refuseMisspeltKeys } from "@ideflow/network/internal";
import type { Rational, RationalLike } from "@ideflow/rational";
import { DEFAULT_DELAY_ERROR, DEFAULT_GAP } from "./step-length.js";

const KEYS = { step: [], gap: [], delayError: [], bySink: [], observer: [], thread: [] };

interface AccuracyOptions {
  readonly step?: RationalLike | undefined;
  readonly gap?: number | undefined;
  readonly delayError?: number | undefined;
}

interface CheckedAccuracy {
  readonly step: Rational | undefined;
  readonly gap: number;
  readonly delayError: number;
}

export function checkKeys(options: object): void {
  refuseMisspeltKeys(options, KEYS);
}

/** Fills in the defaults. */
export function checkAccuracy(options: AccuracyOptions): CheckedAccuracy {
  const { step, gap = DEFAULT_GAP, delayError = DEFAULT_DELAY_ERROR } = options;
  if (step !== undefined && options.delayError !== undefined)
    throw new InputError("give a step or a delay error, not both");
  return {
    step: step === undefined ? undefined : checkStep(step),
    gap: checkShare("gap", gap, "1e-4"),
    delayError: checkShare("delayError", delayError, "0.01"),
  };
}

function checkShare(name: string, value: number, example: string): number {
  if (typeof value === "number" && value > 0 && value < 1) return value;
  throw new InputError(
    `${name} must be a number above 0 and below 1, such as ${example}, not ${value}`,
  );
}
