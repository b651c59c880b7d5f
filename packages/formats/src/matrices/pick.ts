import { InputError } from "@ideflow/network";
import type { Draft } from "../draft/draft.js";
import { examples } from "../draft/wording.js";

const NAMES_SHOWN = 30;
/** Of a matrix that lists all its cells. */
const MAX_ZONES = 5000;

export function limitZones(count: number): number {
  if (count <= MAX_ZONES) return count;
  throw new InputError(`there are more zones than the limit of ${MAX_ZONES}`);
}

/** The matrices that `--matrix` names. Case counts only if it has to. */
export function namedMatrices<Matrix extends { readonly names: readonly string[] }>(
  draft: Draft,
  matrices: readonly Matrix[],
): Matrix[] {
  const named = (draft.options.matrix ?? []).flatMap((name) => {
    const exact = matrices.filter(({ names }) => names.includes(name));
    const isAlike = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
    const found = exact.length > 0 ? exact : matrices.filter(({ names }) => names.some(isAlike));
    if (found.length > 0) draft.used.add(`matrix ${name}`);
    return found;
  });
  return [...new Set(named)];
}

/** Files also hold travel times and totals, so several matrices are never added up unasked. */
export function pickMatrices<Matrix extends { readonly names: readonly string[] }>(
  draft: Draft,
  file: string,
  matrices: readonly Matrix[],
): readonly Matrix[] {
  const picked = namedMatrices(draft, matrices);
  const shown = (some: readonly Matrix[]): string =>
    examples(
      some.map(({ names }) => `${names[0]}`),
      NAMES_SHOWN,
    );
  if (matrices.length === 0) throw new InputError("there is no matrix in this file");
  if (matrices.length === 1) return matrices;
  const count = `${matrices.length} matrices`;
  if (picked.length === 0)
    throw new InputError(
      `there are ${count}: ${shown(matrices)}; name those that hold the trips with --matrix`,
    );
  draft.notices.assume(`${shown(picked)} taken from the ${count} of ${file}`);
  return picked;
}
