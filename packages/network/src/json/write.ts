/** A JSON list with one item on each line, in pieces. `indent` is that of the list's own line. */
export function* listChunks<T>(
  items: Iterable<T>,
  indent: string,
  chunksOf: (item: T) => Iterable<string>,
): Generator<string> {
  let opening = "[";
  for (const item of items) {
    yield `${opening}\n${indent}  `;
    yield* chunksOf(item);
    opening = ",";
  }
  yield opening === "[" ? "[]" : `\n${indent}]`;
}

/** An object on one line, without its undefined fields. */
export function inline(fields: object): string {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `{ ${entries.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(", ")} }`;
}
