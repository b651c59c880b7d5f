/**
 * How many answers are kept: enough for any loop over edges that matter, but not a whole huge flow.
 */
const REMEMBERED = 4096;

/** Remembers a function's recent answers. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, value);
    return value;
  };
}
