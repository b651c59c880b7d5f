import { duration, printTable, type Row, rough } from "./format.js";
import { hasData, type Instance } from "./instances.js";
import { type PeerSettings, timePeer } from "./processes.js";

export interface Settings {
  readonly peer?: string;
  readonly only: RegExp;
  readonly baselineLimit: number;
  readonly peerLimit: number;
}

/** Measures something, and prints its tables. */
export type Section = (settings: Settings) => void;

/** A table with rows for each instance that was asked for and whose data is there. */
export function table<I extends Instance>(
  title: string,
  instances: readonly I[],
  measure: (instance: I, settings: Settings) => Row | Row[],
): Section {
  return (settings) => {
    const rows = instances
      .filter(({ name, file, files }) => settings.only.test(name) && (hasData || !(file ?? files)))
      .flatMap((instance) => {
        console.error(`  ${instance.name}`);
        return [measure(instance, settings)]
          .flat()
          .map((row) => ({ network: instance.name, ...row }));
      });
    printTable(title, rows);
  };
}

/** Runs dynflows, and gives its time as a multiple of each of ours. If it is stopped, these are bounds. */
export function peerCells(
  instance: Instance,
  { peer = "", peerLimit }: Settings,
  { interval, horizon }: Pick<PeerSettings, "interval" | "horizon">,
  ours: Readonly<Record<string, number>>,
): Row {
  const { seconds, stoppedAt } = timePeer(instance, {
    checkout: peer,
    interval,
    horizon,
    timeLimit: peerLimit,
  });
  const over = stoppedAt === undefined ? "" : "over ";
  const reach = stoppedAt === undefined ? "" : `, stopped at model time ${rough(stoppedAt)}`;
  const ratios = Object.entries(ours).map(([name, own]) => [
    `its time ÷ ${name}`,
    over + rough(seconds / own),
  ]);
  return { dynflows: over + duration(seconds) + reach, ...Object.fromEntries(ratios) };
}
