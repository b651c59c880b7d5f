import { quote } from "@ideflow/network";
import { suggestion } from "@ideflow/network/internal";

const PAIRS_SHOWN = 5;

export const LOOSELY_MATCHED = "matched despite another case, spacing or form of number";

/** The ids of a network's nodes, in the order in which its file first mentions them. */
export class Ids {
  readonly all = new Set<string>();
  private readonly spellings = new Map<string, string>();
  private byNormalForm: Map<string, string> | undefined;

  /** Returns the id as first spelt: `ü` can be one character or two. */
  note(id: string): string {
    const known = this.knownAs(id);
    if (!this.all.has(known)) this.add(id);
    return known;
  }

  /** Notes an id of a format in which every spelling counts. */
  add(id: string): void {
    if (this.all.has(id)) return;
    this.all.add(id);
    if (id.normalize() !== id) this.spellings.set(id.normalize(), id);
  }

  knownAs(id: string): string {
    if (this.all.has(id)) return id;
    const normal = id.normalize();
    return this.spellings.get(normal) ?? (this.all.has(normal) ? normal : id);
  }

  has(id: string): boolean {
    return this.all.has(this.knownAs(id));
  }

  /** An id that differs from this one at most in case, spacing or the form of its number. */
  alike(id: string): string | undefined {
    this.byNormalForm ??= new Map(Array.from(this.all, (known) => [normalForm(known), known]));
    return this.byNormalForm.get(normalForm(id));
  }

  /** The complaint about an id that is not among them. */
  unknown(id: string): string {
    const alike = this.alike(id);
    const hint = alike === undefined ? suggestion(id, this.all) : `; did you mean ${quote(alike)}?`;
    return `there is no node ${quote(id)}${hint}`;
  }
}

/** What is left of an id without its case, its spacing and the form of its number. */
export function normalForm(id: string): string {
  if (/^([a-z][a-z\d_]*|[1-9]\d*)$/.test(id)) return id;
  const bare = id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s\u200b-\u200d\ufeff]/g, "");
  if (/^\d+(\.\d+)?e\+\d+$/.test(bare)) return String(Number(bare));
  return /^\+?0*(\d+)(?:[.,]0*)?$/.exec(bare)?.[1] ?? bare;
}

/** A warning about ids that may have been meant as one. */
export function lookAlikeWarning(ids: ReadonlySet<string>): string | undefined {
  const first = new Map<string, string>();
  const pairs: string[] = [];
  for (const id of ids) {
    const key = normalForm(id);
    if (key === id) continue;
    const twin = ids.has(key) ? key : first.get(key);
    if (twin === undefined) first.set(key, id);
    else pairs.push(`${quote(twin)} and ${quote(id)}`);
  }
  if (pairs.length === 0) return undefined;
  const rest = pairs.length > PAIRS_SHOWN ? `, and ${pairs.length - PAIRS_SHOWN} more pairs` : "";
  return (
    "some ids differ only in case, spacing or the form of a number, but are different nodes, so " +
    `no route leads through from one to the other: ${pairs.slice(0, PAIRS_SHOWN).join(", ")}${rest}`
  );
}
