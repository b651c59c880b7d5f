import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";

const MIB = 2 ** 20;

/** Half of the machine's memory, if that is more than Node would take. `NODE_OPTIONS` overrules it. */
export function heapMib(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const chosen = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  if (chosen) return Number(chosen);
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.round(Math.max(getHeapStatistics().heap_size_limit, available / 2) / MIB);
}

/** A full heap, or something that has outgrown what the engine can hold in one piece. */
export function isOutOfMemory(error: unknown): boolean {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  const tooLarge =
    /allocation failed|Invalid string length|maximum size exceeded|BigInt size exceeded/;
  return (
    code === "ERR_WORKER_OUT_OF_MEMORY" || (error instanceof RangeError && tooLarge.test(message))
  );
}

export function memoryRemedy(): string {
  const mib = heapMib();
  return (
    `The heap may take ${mib} MiB; NODE_OPTIONS=--max-old-space-size=${2 * mib} doubles that, if the machine has it. ` +
    "A solve needs less with --until, --arithmetic float or a longer --step."
  );
}
