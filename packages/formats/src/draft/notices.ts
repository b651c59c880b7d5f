import { quote } from "@ideflow/network/internal";

const EXAMPLES = 5;

/** The account of an import: one line on what was assumed and changed, and one for each warning. */
export class Notices {
  private readonly assumptions = new Set<string>();
  private readonly changes = new Map<string, number>();
  private readonly warnings = new Set<string>();

  /** In all texts, `(s)` marks a plural that follows the number before it. */
  assume(text: string): void {
    this.assumptions.add(text);
  }

  /** Counts more changes of a kind. */
  count(what: string, more = 1): void {
    this.changes.set(what, (this.changes.get(what) ?? 0) + more);
  }

  warn(text: string): void {
    this.warnings.add(text);
  }

  get lines(): string[] {
    const changes = Array.from(this.changes, ([what, count]) => `${figure(count)} ${what}`);
    const account = [...this.assumptions, ...changes].join("; ");
    return [...(account ? [account] : []), ...this.warnings].map((line) =>
      line.replace(
        /([\d./]+|countless) ([a-z -]{0,30}[a-z])\(s\)/g,
        (_, count, what) => `${count} ${what}${count === "1" ? "" : "s"}`,
      ),
    );
  }
}

/** A count or a volume. That of an inflow without an end is infinite. */
export function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(9))) : "countless";
}

/** The first few of some names, in quotes. */
export function examples(names: Iterable<string>): string {
  const all = [...names];
  const rest = all.length > EXAMPLES ? ` and ${all.length - EXAMPLES} more` : "";
  return all.slice(0, EXAMPLES).map(quote).join(", ") + rest;
}
