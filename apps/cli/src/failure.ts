import { printable } from "@ideflow/render/text";

/** What the user is told of an error. Only one that we did not foresee has details. */
export function failureText(error: unknown): string {
  // By name, since a solver from a module brings its own copy of the classes.
  const isExpected = error instanceof Error && /^(Input|TieBreak)Error$/.test(error.name);
  const message = `error: ${printable(error instanceof Error ? error.message : String(error))}\n`;
  if (isExpected) return message;
  const details = process.env.IDEFLOW_DEBUG && (error as Partial<Error> | null)?.stack;
  return `${message}${details || "(set IDEFLOW_DEBUG=1 for details)"}\n`;
}
