/** Something that the user supplied is wrong. The message names the place and the cause. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Puts `place` in front of a complaint about input. Any other error stays as it is. */
export function located(place: string, error: unknown): unknown {
  if (!(error instanceof InputError || error instanceof RangeError)) return error;
  return new InputError(`${place}: ${error.message}`, { cause: error });
}

/** Calls `read`. If that refuses its input, `place` is put in front of the message. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw located(place, error);
  }
}

/** A user's text in quotes, with control characters escaped, and cut if it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** `; did you mean "x"?` if one of the names is close to the misspelt one, else nothing. */
export function suggestion(misspelt: string, names: Iterable<string>): string {
  const target = simplified(misspelt.slice(0, 60));
  let best: string | undefined;
  let bestDistance = Math.min(2, Math.floor(target.length / 3)) + 1;
  for (const name of names) {
    const candidate = simplified(name);
    if (Math.abs(candidate.length - target.length) >= bestDistance) continue;
    const distance = editDistance(target, candidate);
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best === undefined ? "" : `; did you mean ${quote(best)}?`;
}

export function simplified(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      const replace = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replace, swap));
    }
  }
  return at(a.length, b.length);
}
