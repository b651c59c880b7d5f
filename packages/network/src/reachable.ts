/** The starting points and all that can be reached from them, breadth first. */
export function reachable<T>(starts: Iterable<T>, neighbours: (item: T) => Iterable<T>): Set<T> {
  const seen = new Set(starts);
  for (const item of seen) for (const neighbour of neighbours(item)) seen.add(neighbour);
  return seen;
}
