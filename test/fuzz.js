import { InputError } from "@ideflow/network";
import fc from "fast-check";
import { expect } from "vitest";

const SNIPPETS = [
  ..."\"',;:\t\n\r<>&#~%{}[]/\\-.0 \0é",
  "",
  "",
  "inf",
  "1e999999",
  "null",
  "1.0",
  "[]",
  "{}",
  "__proto__",
];

/** A text with a few pieces cut out, replaced or added. */
function mutations(text) {
  const edit = fc.tuple(
    fc.nat(text.length),
    fc.constantFrom(0, 1, 1, 3, 12, 400),
    fc.constantFrom(...SNIPPETS),
  );
  return fc
    .array(fc.noBias(edit), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce(
        (result, [at, cut, snippet]) => result.slice(0, at) + snippet + result.slice(at + cut),
        text,
      ),
    );
}

/** Whatever is done to a text, it is read or refused with an InputError. */
export function fuzz(text, parse, numRuns = 1000) {
  fc.assert(
    fc.property(mutations(text), (damaged) => {
      try {
        parse(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns },
  );
}
