/** The index of the last item that has begun, or -1. Those that have begun must come first. */
export function lastBegun<T>(items: ArrayLike<T>, hasBegun: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (hasBegun(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
