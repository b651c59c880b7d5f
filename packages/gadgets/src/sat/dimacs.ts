import { InputError, quote, within } from "@ideflow/network";
import { type Formula, isLiteral, MAX_VARIABLES, toFormula } from "./formula.js";

/** A whole line, or the rest of one after a lone c or a #. */
const COMMENT = /^\s*[c#%].*|\s(c(\s|$)|#).*/is;

export interface ParsedDimacs {
  readonly formula: Formula;
  /** Where the header disagrees with the clauses, or something was assumed. */
  readonly notices: readonly string[];
}

/**
 * Reads DIMACS CNF. Comments may stand anywhere, clauses may span or share lines, and `%` ends the
 * formula as in SATLIB's files.
 *
 * @throws InputError naming the line and the cause.
 */
export function parseDimacs(text: string): ParsedDimacs {
  const clauses: number[][] = [];
  const notices: string[] = [];
  let open: number[] = [];
  let header: { variables: number; clauses: number } | undefined;
  const oddities: Oddities = { unclosed: [], empty: [], crowded: [] };
  const lines = text.split(/\r{0,2}\n|\r/);
  const trailer = lines.findIndex((line) => /^\s*%\s*0?\s*$/.test(line));

  lines.forEach((whole, i) => {
    within(`line ${i + 1}`, () => {
      const line = whole.replace(COMMENT, "").trim();
      if (line === "") return;
      if (trailer >= 0 && i >= trailer) {
        if (i > trailer && line !== "0")
          throw new InputError(`${quote(line)} follows the % that ends the formula`);
      } else if (/^p(\s|$)/i.test(line)) {
        if (header || clauses.length + open.length > 0)
          throw new InputError("the header must come once, and first");
        header = parseHeader(whole);
      } else {
        parseLiterals(line).forEach((literal, position, { length }) => {
          if (literal !== 0) open.push(literal);
          else {
            if (open.length === 0) oddities.empty.push(i + 1);
            else if (position < length - 1) oddities.crowded.push(i + 1);
            [clauses[clauses.length], open] = [open, []];
          }
        });
        if (open.length > 0) oddities.unclosed.push(i + 1);
      }
    });
  });

  if (open.length > 0) {
    clauses.push(open);
    oddities.unclosed.pop();
    notices.push("the last clause has no closing 0, and was taken as it stands");
  }
  if (!header && clauses.length === 0)
    throw new InputError('there is neither a "p cnf" header nor a clause');
  const formula = toFormula({ variables: header?.variables ?? 0, clauses });
  if (!header) notices.push('there is no "p cnf" header');
  if (header && header.clauses !== clauses.length) {
    refuseOtherReading(header.clauses, clauses.length, oddities);
    notices.push(`the header announces ${header.clauses} clauses, but there are ${clauses.length}`);
  }
  if (header && header.variables !== formula.variables) {
    notices.push(
      `the header announces ${header.variables} variables, but variable ${formula.variables} occurs`,
    );
  }
  const empty = clauses.findIndex((clause) => clause.length === 0);
  if (empty >= 0) notices.push(`clause ${empty + 1} is empty, so the formula is unsatisfiable`);
  return { formula, notices };
}

/** The lines on which a 0 may be missing or too many. All are allowed by the format. */
interface Oddities {
  /** A clause goes on in the next line. */
  readonly unclosed: number[];
  /** A 0 closes a clause without literals. */
  readonly empty: number[];
  /** A 0 closes a clause, and the line goes on. */
  readonly crowded: number[];
}

/** A missing or stray 0 can flip satisfiability, so a count that points to one is no mere notice. */
function refuseOtherReading(
  announced: number,
  found: number,
  { unclosed, empty, crowded }: Oddities,
): void {
  const refuse = (line: number | undefined, cause: string): never => {
    throw new InputError(
      `line ${line}: ${cause}, since the header announces ${announced} clauses and there are ${found}; ` +
        "correct the line or the header",
    );
  };
  const excess = found - announced;
  if (excess < 0 && -excess <= unclosed.length)
    refuse(unclosed[0], "a closing 0 seems to be missing");
  if (excess > 0 && (excess <= empty.length || excess === empty.length + crowded.length)) {
    refuse(empty[0] ?? crowded[0], "a 0 seems to be stray");
  }
}

function parseHeader(line: string): { variables: number; clauses: number } {
  const counts = /^\s*p\s+cnf\s+(\d+)\s+(\d+)\s*(\s[c#].*)?$/i.exec(line);
  if (!counts)
    throw new InputError(`expected "p cnf <variables> <clauses>", but found ${quote(line.trim())}`);
  const [variables, clauses] = [Number(counts[1]), Number(counts[2])];
  if (variables <= MAX_VARIABLES) return { variables, clauses };
  throw new InputError(
    `${counts[1]?.slice(0, 30)} variables are more than the limit of ${MAX_VARIABLES}`,
  );
}

function parseLiterals(line: string): number[] {
  return line.split(/\s+/).map((word) => {
    const literal = Number(word.replace("−", "-"));
    if (!/^[-−+]?\d+$/.test(word))
      throw new InputError(`${quote(word)} is not a literal, such as 3 or -3`);
    if (literal === 0 || isLiteral(literal)) return literal;
    throw new InputError(
      `the literal ${quote(word)} is beyond the limit of ${MAX_VARIABLES} variables`,
    );
  });
}

/**
 * Reads the true literals of an assignment: `1 -2 3`, also with commas or as a SAT solver prints
 * it.
 */
export function parseAssignment(text: string): number[] {
  const literals = text
    .replace(/^\s*(v\s|[sc]\s.*|SAT\w*)/gm, "")
    .replaceAll(",", " ")
    .trim();
  return literals === "" ? [] : parseLiterals(literals).filter((literal) => literal !== 0);
}
