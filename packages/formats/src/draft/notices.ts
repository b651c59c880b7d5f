import { quote } from "@ideflow/network";

const EXAMPLES = 5;

/**
 * What an import has to say: one account of what was assumed and changed, and a notice for each
 * warning. In the account, doubts and demand that is left out have lines of their own.
 */
export class Notices {
  private readonly assumptions = new Set<string>();
  private readonly changes = new Map<string, number>();
  private readonly doubts = new Set<string>();
  private readonly omissions = new Map<string, number>();
  private readonly warnings = new Set<string>();
  private readonly paths = new Set<string>();

  /** In all texts, `(s)` marks a plural that follows the number before it. */
  assume(text: string): void {
    this.assumptions.add(text);
  }

  /** Counts more changes of a kind. */
  count(what: string, more = 1): void {
    this.changes.set(what, (this.changes.get(what) ?? 0) + more);
  }

  /** Questions an assumption that may yet be right. */
  doubt(text: string): void {
    this.doubts.add(text);
  }

  /** Counts trips of a kind, such as those "within a zone", that are not taken. */
  leaveOut(kind: string, trips: number): void {
    this.omissions.set(kind, (this.omissions.get(kind) ?? 0) + trips);
  }

  warn(text: string): void {
    this.warnings.add(text);
  }

  /** Notices end up in reports that people share, so they name this file without its folders. */
  noteFile(path: string): void {
    this.paths.add(path);
  }

  get all(): string[] {
    const changes = Array.from(this.changes, ([what, count]) => `${figure(count)} ${what}`);
    const omissions = Array.from(
      this.omissions,
      ([kind, trips]) => `${figure(trips)} trip(s) ${kind} left out`,
    );
    const account = [
      [...this.assumptions, ...changes].join("; "),
      omissions.join("; "),
      ...this.doubts,
    ]
      .filter(Boolean)
      .join(";\n");
    return [account, ...this.warnings]
      .filter(Boolean)
      .map((notice) => withPlurals(withShortNames(notice, [...this.paths])));
  }
}

function withPlurals(text: string): string {
  return text.replace(
    /([\d./]+|countless) ([a-z -]{0,30}[a-z])\(s\)/g,
    (_, count, what) => `${count} ${what}${count === "1" ? "" : "s"}`,
  );
}

/** Keeps as many folders of each path as tell it from the others. */
function withShortNames(text: string, paths: readonly string[]): string {
  const shorten = (shortened: string, path: string): string => {
    const tails = Array.from(path.matchAll(/[/\\]/g), ({ index }) => path.slice(index));
    const isShared = (tail: string): boolean =>
      paths.some((other) => other !== path && `${tail[0]}${other}`.endsWith(tail));
    const name = tails.findLast((tail) => !isShared(tail))?.slice(1) ?? path;
    return shortened.replaceAll(path, () => name);
  };
  return [...paths].sort((a, b) => b.length - a.length).reduce(shorten, text);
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
