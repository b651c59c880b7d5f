const FEWEST_RUNS = 5;
const LEAST_SECONDS = 2;
/** No new process is started for a measurement that has taken this long. */
const FRESH_SECONDS = 4;

interface Timed {
  readonly seconds: number;
}

export function timed<T>(work: () => T): [result: T, seconds: number] {
  const began = performance.now();
  const result = work();
  return [result, (performance.now() - began) / 1000];
}

/** The median time of work that is repeated in this process. */
export function warmSeconds(work: () => unknown): number {
  const isEnough = (runs: number, seconds: number): boolean =>
    runs >= FEWEST_RUNS && seconds >= LEAST_SECONDS;
  return median(() => ({ seconds: timed(work)[1] }), isEnough).seconds;
}

/** The median of measurements that each start a process. */
export function typical<T extends Timed>(measure: () => T): T {
  return median(measure, (runs, seconds) => runs >= FEWEST_RUNS || seconds >= FRESH_SECONDS);
}

function median<T extends Timed>(
  measure: () => T,
  isEnough: (runs: number, seconds: number) => boolean,
): T {
  const began = performance.now();
  const runs: T[] = [];
  do runs.push(measure());
  while (!isEnough(runs.length, (performance.now() - began) / 1000));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1] as T;
}
