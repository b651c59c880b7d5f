import type { AutoOptions } from "@ideflow/auto";
import { type Network, nonNegative, parseTime, positive, within } from "@ideflow/network";
import type { Settings } from "../form/settings.js";
import { flagOf } from "../form/wording.js";

/** The solver's options, from what the form says. */
export function optionsOf(settings: Settings, network: Network): AutoOptions {
  const number = (key: "step" | "gap" | "delayError") => {
    const text = settings[key]?.trim();
    return text ? positive(flagOf(key), text) : undefined;
  };
  const until = settings.until?.trim();
  return {
    equilibrium: settings.equilibrium || undefined,
    algorithm: settings.algorithm || undefined,
    arithmetic: settings.arithmetic || undefined,
    tieBreak: settings.tieBreak || undefined,
    until: until
      ? nonNegative(
          "--until",
          within("--until", () => parseTime(network, until)),
        )
      : undefined,
    step: number("step"),
    gap: number("gap")?.toNumber(),
    delayError: number("delayError")?.toNumber(),
  };
}
