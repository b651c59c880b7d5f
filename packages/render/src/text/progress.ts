import type { Equilibrium, Network, Progress } from "@ideflow/core";
import { momentText } from "./amounts.js";
import { count, share } from "./format.js";

/** From this length on, arithmetic is most of the work. */
const LONG_BITS = 4096;

/** How far a run has come, in one line. */
export function progressText(progress: Progress, network: Network, solver: string): string {
  const isStepped = solver.startsWith("stepped");
  const { time, phases, iterations, gap, seconds, longestNumber } = progress;
  const bits = longestNumber ?? 0;
  const facts =
    iterations === undefined
      ? [`time ${momentText(network, time, 5)}`, count(phases, isStepped ? "step" : "phase")]
      : [`iteration ${iterations}`, gap !== undefined && `relative gap ${share(gap)}`];
  return [
    ...facts,
    `${seconds.toFixed(1)} s`,
    bits >= LONG_BITS && `numbers of ${count(bits, "bit")}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** What to do about exact numbers that have grown long, if they have. */
export function longNumbersText(
  { longestNumber }: Progress,
  network: Network,
  equilibrium?: Equilibrium,
): string | undefined {
  if (!longestNumber || longestNumber < LONG_BITS) return undefined;
  const advice =
    network.sinks.length > 1 || equilibrium === "dynamic"
      ? "--algorithm stepped gives a close approximation much sooner"
      : "--arithmetic float gives a close approximation much sooner";
  return `the exact numbers have grown to ${count(longestNumber, "bit")}; ${advice}`;
}
