import { InputError } from "@ideflow/network";
import { PERIOD_NAME } from "../demand/named-periods.js";
import type { Draft } from "../draft/draft.js";
import { examples } from "../draft/wording.js";
import { wordsOf } from "../headings/heading.js";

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
  checkPeriods(
    draft,
    file,
    picked.map(({ names }) => `${names[0]}`),
  );
  return picked;
}

/** Matrices such as `SOV_AM` and `SOV_PM` are hardly meant to enter in the same hour. */
function checkPeriods({ options, notices }: Draft, file: string, names: readonly string[]): void {
  if (options.period || options.profile || options.demandDuration) return;
  const isPeriod = (word: string): boolean =>
    PERIOD_NAME.test(word) || /^[01]\d[0-5]\d$/.test(word);
  const [first, second] = new Set(names.flatMap((name) => wordsOf(name).find(isPeriod) ?? []));
  if (second === undefined) return;
  notices.warn(
    `the matrices ${examples(names)} of ${file} seem to be for different periods, but all enter at the ` +
      `same time; --period ${first}=7:00-9:00 gives times to one`,
  );
}
