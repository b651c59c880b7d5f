/**
 * A JSON list with one item on each line, in pieces.
 *
 * @param indent That of the list's own line.
 * @param write An item's text, whole or in pieces.
 */
export function* listChunks<T>(
  items: readonly T[],
  indent: string,
  write: (item: T) => string | Iterable<string>,
): Generator<string> {
  let opening = "[";
  for (const item of items) {
    const text = write(item);
    if (typeof text === "string") yield `${opening}\n${indent}  ${text}`;
    else {
      yield `${opening}\n${indent}  `;
      yield* text;
    }
    opening = ",";
  }
  yield items.length === 0 ? "[]" : `\n${indent}]`;
}
