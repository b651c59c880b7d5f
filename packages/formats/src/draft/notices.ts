import { figure } from "./wording.js";

/**
 * What an import has to say: one account of what was assumed and changed, and a notice for each
 * warning. In the account, doubts and demand that is left out have lines of their own.
 */
export class Notices {
  private readonly assumptions = new Set<string>();
  private readonly changes = new Map<string, number>();
  private readonly doubts = new Set<string>();
  private readonly omissions = new Map<string, number>();
  private readonly warned = new Set<string>();
  private readonly lastCounted = new Map<string, string>();
  private readonly paths = new Set<string>();

  /** In all texts, `(s)` marks a plural that follows the number before it. */
  assume(text: string): void {
    this.assumptions.add(text);
  }

  /** Counts more changes of a kind. */
  count(what: string, more = 1): void {
    this.changes.set(what, (this.changes.get(what) ?? 0) + more);
  }

  /** Counts a row once, although both directions of its link may need the same change. */
  countRow(what: string, place: string): void {
    if (this.lastCounted.get(what) !== place) this.count(what);
    this.lastCounted.set(what, place);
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
    this.warned.add(text);
  }

  /** Notices end up in reports that people share, so they name this file without its folders. */
  noteFile(path: string): void {
    this.paths.add(path);
  }

  get warnings(): string[] {
    return Array.from(this.warned, (text) => this.finished(text));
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
    return [this.finished(account), ...this.warnings].filter(Boolean);
  }

  private finished(text: string): string {
    return withPlurals(withShortNames(text, [...this.paths]));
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
