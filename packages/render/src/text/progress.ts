import { momentDigits } from "@ideflow/analysis/internal";
import type { Network, Progress } from "@ideflow/core";
import { count } from "./format.js";

/** From this length on, arithmetic is most of the work. */
const LONG_BITS = 4096;

/** How far a run has come, in one line. */
export function progressText(progress: Progress, network: Network, isStepped: boolean): string {
  const { time, phases, seconds, longestNumber } = progress;
  return [
    `time ${time.toDisplay(momentDigits(network, 5))}`,
    count(phases, isStepped ? "step" : "phase"),
    `${seconds.toFixed(1)} s`,
    ...(longestNumber && longestNumber >= LONG_BITS
      ? [`numbers of ${count(longestNumber, "bit")}`]
      : []),
  ].join(", ");
}

/** What to do about exact numbers that have grown long, if they have. */
export function longNumbersText({ longestNumber }: Progress, network: Network): string | undefined {
  if (!longestNumber || longestNumber < LONG_BITS) return undefined;
  const advice =
    network.sinks.length > 1
      ? "--algorithm stepped solves in steps, and gives a close approximation much sooner"
      : "--arithmetic float gives a close approximation much sooner";
  return `the exact numbers have grown to ${count(longestNumber, "bit")}; ${advice}`;
}
