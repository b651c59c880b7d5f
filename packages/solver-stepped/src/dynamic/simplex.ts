/** A share below this is dropped, so that unused edges take no flow at all. */
const NEGLIGIBLE = 1e-6;

/**
 * Replaces the first `count` numbers by the nearest ones that are not negative and add up to 1, by
 * Michelot's algorithm: all are lowered by one amount, which rises until no more of them fall to 0.
 */
export function projectOntoSimplex(values: Float64Array, count: number): void {
  let level = -Infinity;
  for (let kept = count + 1, before = kept + 1; kept < before; ) {
    let sum = 0;
    before = kept;
    kept = 0;
    for (let i = 0; i < count; i++) {
      if (values[i]! <= level) continue;
      sum += values[i]!;
      kept++;
    }
    level = Math.max(level, (sum - 1) / kept);
  }
  for (let i = 0; i < count; i++) {
    values[i] = values[i]! - level > NEGLIGIBLE ? values[i]! - level : 0;
  }
}
