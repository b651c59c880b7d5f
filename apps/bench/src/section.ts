import { duration, rough } from "./format.js";
import { hasData, type Instance } from "./instances.js";
import type { PeerRun } from "./processes.js";

export interface Settings {
  readonly peer?: string;
  readonly only: RegExp;
  readonly baselineLimit: number;
  readonly peerLimit: number;
}

/** Measures something, and prints its tables. */
export type Section = (settings: Settings) => void;

/** Measures each instance that was asked for and whose data is there, and says how far it is. */
export function forChosen<I extends Instance, T>(
  instances: readonly I[],
  { only }: Settings,
  measure: (instance: I) => T,
): T[] {
  return instances
    .filter(({ name, file, files }) => only.test(name) && (hasData || !(file ?? files)))
    .map((instance) => {
      console.error(`  ${instance.name}`);
      return measure(instance);
    });
}

/** The peer's time, and that as a multiple of each of ours. If it was stopped, these are bounds. */
export function peerCells({ seconds, stoppedAt }: PeerRun, ...ours: number[]): string[] {
  const over = stoppedAt === undefined ? "" : "over ";
  const reach = stoppedAt === undefined ? "" : `, stopped at time ${rough(stoppedAt)}`;
  return [over + duration(seconds) + reach, ...ours.map((own) => over + rough(seconds / own))];
}
