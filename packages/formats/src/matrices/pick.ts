import { InputError } from "@ideflow/network";
import type { Demand } from "../demand/demand.js";
import type { Draft } from "../draft/draft.js";
import { examples } from "../draft/notices.js";

const NAMES_SHOWN = 30;

/**
 * The matrices of a file that `--matrix` names, or its only one. Files also hold travel times and
 * totals, so several are never added up unasked.
 *
 * @param namesOf A matrix's names. The first is the one to show.
 */
export function pickMatrices<Matrix>(
  { options, notices }: Draft,
  demand: Demand,
  file: string,
  matrices: readonly Matrix[],
  namesOf: (matrix: Matrix) => readonly string[],
): Matrix[] {
  const picked = new Set<Matrix>();
  for (const name of options.matrix ?? []) {
    const having = (isSame: (other: string) => boolean): Matrix[] =>
      matrices.filter((matrix) => namesOf(matrix).some(isSame));
    const exact = having((other) => other === name);
    for (const matrix of exact.length > 0
      ? exact
      : having((other) => other.toLowerCase() === name.toLowerCase())) {
      picked.add(matrix);
      demand.namesUsed.add(name);
    }
  }
  const shown = (some: readonly Matrix[], most = NAMES_SHOWN): string =>
    examples(
      some.map((matrix) => `${namesOf(matrix)[0]}`),
      most,
    );
  if (matrices.length === 0) throw new InputError("there is no matrix in this file");
  if (matrices.length === 1) return [...matrices];
  if (picked.size === 0) {
    throw new InputError(
      `there are ${matrices.length} matrices: ${shown(matrices)}; name those that hold the trips with --matrix`,
    );
  }
  const others = matrices.filter((matrix) => !picked.has(matrix));
  notices.assume(
    `${shown([...picked])} taken from ${file}${others.length > 0 ? `, but not ${shown(others, 5)}` : ""}`,
  );
  return [...picked];
}
