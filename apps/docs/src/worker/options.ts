import type { AutoOptions } from "@ideflow/auto";
import { nonNegative, positive } from "@ideflow/network";
import type { Settings } from "../form/settings.js";

/** The solver's options, from what the form says. */
export function optionsOf(settings: Settings): AutoOptions {
  const number = (key: "until" | "step" | "gap", read: typeof positive) => {
    const text = settings[key]?.trim();
    return text ? read(`--${key}`, text) : undefined;
  };
  return {
    algorithm: settings.algorithm || undefined,
    arithmetic: settings.arithmetic || undefined,
    tieBreak: settings.tieBreak || undefined,
    until: number("until", nonNegative),
    step: number("step", positive),
    gap: number("gap", positive)?.toNumber(),
  };
}
