import { editDistance, InputError, quote, simplified } from "../errors.js";

/** Keys that may be left out, each with other words that people use for it. */
type OptionalKeys = Readonly<Record<string, readonly string[]>>;

/**
 * Refuses a key that looks like a misspelling of one that is left out, such as `untill`, since the
 * default would silently take its place. Any other extra key is the caller's own business.
 *
 * @param others The keys that mean something else, and so are not misspelt.
 */
export function refuseMisspeltKeys(
  given: object,
  optional: OptionalKeys,
  others: readonly string[] = [],
): void {
  const values = given as Readonly<Record<string, unknown>>;
  for (const key in values) {
    if (Object.hasOwn(optional, key) || others.includes(key) || values[key] === undefined) continue;
    for (const [meant, synonyms] of Object.entries(optional)) {
      if (values[meant] !== undefined || !(synonyms.includes(key) || resembles(key, meant)))
        continue;
      throw new InputError(`the key ${quote(key)} is not known; did you mean ${quote(meant)}?`);
    }
  }
}

/** In a short key, another letter makes another word, such as `size` for `sink`. */
function resembles(key: string, meant: string): boolean {
  const [written, right] = [simplified(key), simplified(meant)];
  if (written[0] !== right[0] || written.length > right.length + 1) return false;
  if (right.length > 4) return editDistance(written, right) <= 1;
  const letters = (word: string): string => [...new Set(word)].sort().join("");
  return letters(written) === letters(right);
}
