import { importNetwork } from "@ideflow/formats";
import { InputError } from "@ideflow/network";
import fc from "fast-check";
import { expect } from "vitest";
import { mutations } from "../../../test/fuzz.js";

export const read = (name, content, options) => importNetwork({ name, content }, options);

export const edgesOf = ({ network }) =>
  network.edges.map(({ id, from, to, capacity, transitTime }) =>
    [id, from, to, capacity, transitTime].join(" "),
  );

export const inflowsOf = ({ network }) =>
  network.inflows.map(({ node, start, end, rate }) => [node, start, end ?? "-", rate].join(" "));

/** Whatever is done to a text, it is read or refused with an InputError. */
export function fuzz(text, parse) {
  fc.assert(
    fc.property(mutations(text), (damaged) => {
      try {
        parse(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
}
