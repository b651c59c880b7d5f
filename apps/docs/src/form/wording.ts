// The packages' messages name options as the command line spells them. Here they name controls.
import type { Control } from "./control.js";
import { ROLES } from "./files.js";
import { IMPORT_CONTROLS } from "./import-controls.js";
import { SOLVER_CONTROLS } from "./settings.js";

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const CONTROL_NAMES = new Map([
  ...Object.entries({ ...SOLVER_CONTROLS, ...IMPORT_CONTROLS }).map(
    ([option, { label }]) => [flagOf(option), `“${label}”`] as const,
  ),
  ...Object.entries(ROLES).map(([role, label]) => [flagOf(role), `a “${label}” file`] as const),
]);

/** Text in quotes is the user's, and stays as it is. */
const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
const FLAGS = new RegExp(`${QUOTED}|(?<![\\w-])(--[a-z][a-z-]*)`, "g");
const ASIDES = new RegExp(`${QUOTED}| \\([^()]*\\)`, "g");
const CLAUSES = new RegExp(`(?:^|[;.] |, or )(?:${QUOTED}|(?![;.] |, or ).)*`, "gs");
/** The command line repeats the option where the control takes a list. */
const REPEATED_COLUMN = /(?<=--column \S+) --column /g;

function lacksControl(text: string): boolean {
  return [...text.matchAll(FLAGS)].some(([, flag]) => flag && !CONTROL_NAMES.has(flag));
}

/** Advice about an option that has no control here is left out. */
export function inPageWords(message: string): string {
  const plain = message
    .replace(ASIDES, (aside) => (lacksControl(aside) ? "" : aside))
    .replace(REPEATED_COLUMN, ", ");
  const [cause = "", ...advice] = plain.match(CLAUSES) ?? [];
  return [cause, ...advice.filter((clause) => !lacksControl(clause))]
    .join("")
    .replace(FLAGS, (text, flag?: string) =>
      flag ? (CONTROL_NAMES.get(flag) ?? flag.slice(2).replaceAll("-", " ")) : text,
    );
}

export function isNamed({ label }: Control, messages: readonly (string | undefined)[]): boolean {
  return messages.some((message) => message?.includes(`“${label}”`));
}
