// The names of the two equilibria, and of their measures of error.
import type { Flow } from "@ideflow/network";
import { percent, share } from "./format.js";

type Equilibrium = Flow["equilibrium"];

const NAMES = {
  instantaneous: {
    flow: "IDE",
    gap: "instantaneous gap",
    loss: "on routes that were not the shortest at that moment",
  },
  dynamic: {
    flow: "dynamic equilibrium",
    gap: "relative gap",
    loss: "on routes that did not arrive earliest",
  },
};

export function equilibriumName(equilibrium: Equilibrium): string {
  return NAMES[equilibrium].flow;
}

export function gapName(equilibrium: Equilibrium): string {
  return NAMES[equilibrium].gap;
}

/** Such as "exact IDE" or "approximate partial dynamic equilibrium". */
export function kindText(
  flow: Pick<Flow, "equilibrium" | "arithmetic"> & { readonly until?: unknown },
): string {
  const accuracy = flow.arithmetic === "exact" ? "exact" : "approximate";
  return `${accuracy} ${flow.until ? "partial " : ""}${equilibriumName(flow.equilibrium)}`;
}

/** A gap's value, and what it means. */
export function gapText(gap: number, equilibrium: Equilibrium): string {
  return `${share(gap)} (the share of travel time lost ${NAMES[equilibrium].loss})`;
}

/** To stand beside a mean delay. */
export function delayErrorText(delayError: number): string {
  return `with an estimated error of ${percent(delayError)}`;
}

export function withArticle(phrase: string): string {
  return `${/^[aeiou]/i.test(phrase) ? "an" : "a"} ${phrase}`;
}

/** For JSON, which names only the kind that is not the default. */
export function statedEquilibrium(equilibrium: Equilibrium): "dynamic" | undefined {
  return equilibrium === "dynamic" ? equilibrium : undefined;
}
