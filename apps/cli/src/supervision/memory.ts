import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import type { ResourceLimits } from "node:worker_threads";

const MIB = 2 ** 20;
/** The address space that Node and one thread reserve before they hold any data. */
const RESERVED_MIB = 1300;
/** By default a thread reserves eight times as much for its compiled code. */
const SMALL_CODE_RANGE_MIB = 64;

/** What `ulimit -v` allows. V8 crashes without a message when it runs into this limit. */
function addressSpaceMib(): number {
  try {
    const [, bytes] =
      /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1")) ?? [];
    return bytes ? Number(bytes) / MIB : Infinity;
  } catch {
    return Infinity; // Only Linux has this file, and enforces this limit.
  }
}

/** Half of the machine's memory, if that is more than Node would take. `NODE_OPTIONS` overrules it. */
function heapMib(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const chosen = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  if (chosen) return Number(chosen);
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const usual = Math.max(getHeapStatistics().heap_size_limit, available / 2) / MIB;
  // The other half of a limited address space is for typed arrays, which lie outside the heap.
  return Math.round(Math.min(usual, (addressSpaceMib() - RESERVED_MIB) / 2));
}

/** `undefined` if the address space is too small for a thread. */
export function threadLimits(): ResourceLimits | undefined {
  const maxOldGenerationSizeMb = heapMib();
  if (addressSpaceMib() === Infinity) return { maxOldGenerationSizeMb };
  return maxOldGenerationSizeMb < 16
    ? undefined
    : { maxOldGenerationSizeMb, codeRangeSizeMb: SMALL_CODE_RANGE_MIB };
}

/**
 * By default the heap may grow to four times what is in use, which large networks cannot afford.
 * Call this after loading: once a flag has changed, Node has to compile its own modules anew.
 */
export function slowHeapGrowth(): void {
  setFlagsFromString("--heap-growing-percent=50");
}

/** Whether another thread would help, and has room. Each may reserve a heap of its own. */
export function hasSpareCore(): boolean {
  return availableParallelism() > 1 && addressSpaceMib() === Infinity;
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
  const [mib, space] = [heapMib(), addressSpaceMib()];
  const more =
    space < Infinity
      ? `The address space is limited to ${Math.round(space)} MiB, of which Node needs ${RESERVED_MIB} for itself; ulimit -v raises that.`
      : `The heap may take ${mib} MiB; NODE_OPTIONS=--max-old-space-size=${2 * mib} doubles that, if the machine has it.`;
  return `${more} A solve needs less with --until, --arithmetic float or a longer --step.`;
}
