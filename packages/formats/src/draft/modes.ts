import { InputError } from "@ideflow/network";
import type { Draft } from "./draft.js";
import { examples } from "./wording.js";

/** Groups of uses, by name, each with the uses or groups that it holds. */
export type UseGroups = ReadonlyMap<string, readonly string[]>;

const MISSING = /^(|nan|n\/?a|null)$/i;
const WORD = /^(auto|cars?|truck|bus|bike|walk|tram|rail|taxi|drive|sov|[hl][go]v|pt|none)$/i;

/** Keeps the links that allow one of the modes that the user wants. */
export class ModeFilter {
  private readonly wanted: readonly string[];
  private readonly refused = new Set<string>();
  private dropped = 0;

  constructor(
    private readonly draft: Draft,
    private readonly groups: UseGroups = new Map(),
  ) {
    this.wanted = draft.options.modes ?? ["car"];
  }

  /**
   * Returns a function that splits a column's cells into modes. AequilibraE writes one letter for
   * each mode, as in `cwb`.
   */
  splitter(cells: readonly string[]): (cell: string) => string[] {
    const hasLetters = this.wanted.every((mode) => mode.length === 1) || cells.includes("c");
    const isCode = (cell: string): boolean =>
      hasLetters &&
      /^[a-z]{1,10}$/i.test(cell) &&
      new Set(cell).size === cell.length &&
      !WORD.test(cell);
    return (cell) =>
      MISSING.test(cell) ? [] : cell.split(isCode(cell) ? "" : /\s*[,;|]\s*/).filter(Boolean);
  }

  keeps(modes: readonly string[]): boolean {
    const allowed = new Set(modes.map((mode) => mode.toLowerCase()));
    // A set goes on to what is added while it is walked, and takes each group only once.
    for (const mode of allowed) for (const use of this.groups.get(mode) ?? []) allowed.add(use);
    if (allowed.has("all") || this.wanted.some((mode) => allowed.has(mode.toLowerCase())))
      return true;
    for (const mode of modes) this.refused.add(mode);
    this.dropped++;
    return false;
  }

  report(): void {
    if (this.dropped === 0) return;
    const others = examples(this.refused);
    if (this.draft.edges.length === 0) {
      throw new InputError(
        `no usable link allows ${this.wanted.join(" or ")}; choose with --modes from ${others}`,
      );
    }
    this.draft.notices.count(
      `link(s) closed to ${this.wanted.join(" and ")} dropped (--modes; they allow ${others})`,
      this.dropped,
    );
  }
}
