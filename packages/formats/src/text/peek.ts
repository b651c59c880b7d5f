/** Reads chunks until they add up to `length`. Returns those, and all chunks including those. */
export function peek<T extends { length: number }>(
  chunks: Iterable<T>,
  length: number,
): { first: T[]; all: Iterable<T> } {
  const iterator = chunks[Symbol.iterator]();
  const first: T[] = [];
  for (let seen = 0; seen < length; ) {
    const next = iterator.next();
    if (next.done) break;
    first.push(next.value);
    seen += next.value.length;
  }
  return { first, all: resume(first, iterator) };
}

/** The chunks that were taken from an iterator, and then those that it has left. */
export function* resume<T>(taken: readonly T[], rest: Iterator<T>): Generator<T> {
  yield* taken;
  yield* { [Symbol.iterator]: () => rest };
}
