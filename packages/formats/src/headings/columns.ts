import { InputError, quote } from "@ideflow/network";
import { type Heading, isPerLane, parseHeading } from "./heading.js";
import { namesOf, type Role } from "./names.js";

export interface Column extends Heading {
  readonly position: number;
}

/** The columns that the user has named, by role. */
export type Chosen = { readonly [role in Role]?: string | readonly string[] | undefined };

const DERIVED = /^(per|hourly|daily)\b/;

/** Gives roles to the columns of a header row, each column at most one. */
export class Columns {
  readonly all: readonly Column[];
  private readonly used = new Set<Column>();
  private readonly byChoice = new Map<string, Column[]>();
  /** Those that the user has named for any role. */
  private readonly reserved = new Set<Column>();

  constructor(
    cells: readonly string[],
    private readonly chosen: Chosen = {},
  ) {
    this.all = cells.map((text, position) => ({ ...parseHeading(text), position }));
    for (const [role, names = []] of Object.entries(chosen)) {
      const wanted = new Set([names].flat().map((name) => name.trim().toLowerCase()));
      const found = [...wanted].flatMap(
        (name) => this.all.find(({ text }) => text.toLowerCase() === name) ?? [],
      );
      this.byChoice.set(role, found);
      for (const column of found) this.reserved.add(column);
    }
  }

  get unused(): Column[] {
    return this.all.filter((column) => column.text !== "" && !this.used.has(column));
  }

  /** The columns that the user has named for a role. Another file may be the one that has them. */
  allNamed(role: Role): Column[] {
    return this.byChoice.get(role) ?? [];
  }

  /** The last of these, for a role that takes one column. */
  named(role: Role): Column | undefined {
    return this.allNamed(role).at(-1);
  }

  /** The columns that a role could have, by its usual names or by others. */
  candidates(role: Role, names = namesOf(role)): Column[] {
    const named = this.named(role);
    if (named) return [named];
    const free = this.unused.filter((column) => !this.reserved.has(column));
    for (const tier of names) {
      const found = free.filter(({ name }) => tier.includes(name));
      if (found.length === 0) continue;
      // Beside `capacity`, a `capacity_per_lane` or `daily_capacity` is no rival.
      const plain = found.filter((column) => !isPerLane(column) && !DERIVED.test(column.unit));
      return plain.length > 0 ? plain : found;
    }
    return [];
  }

  has(role: Role): boolean {
    return this.candidates(role).length > 0;
  }

  /** @throws InputError if two columns could have the role. */
  take(role: Role, names?: string[][]): Column | undefined {
    const found = this.candidates(role, names);
    if (found.length <= 1) return this.use(found[0]);
    throw new InputError(
      `the column for ${role} could be any of ${listed(found)}; name it with --column ${role}=NAME`,
    );
  }

  /** For a role that is not worth an error if two columns could have it. */
  takeFirst(role: Role): Column | undefined {
    return this.use(this.candidates(role)[0]);
  }

  use(column: Column | undefined): Column | undefined {
    if (column) this.used.add(column);
    return column;
  }

  /** The column for the reverse direction: `capacity_ba` beside `capacity_ab`. */
  takeOpposite(column: Column | undefined): Column | undefined {
    const name = column?.name.replace(/^ab|ab$/, "ba");
    return name === column?.name ? undefined : this.use(this.all.find((c) => c.name === name));
  }

  /** One error for all roles that have no column. */
  lacking(roles: readonly Role[], remedies: readonly string[] = []): InputError {
    const wanted = roles.map((role) => {
      const name = [this.chosen[role]].flat().at(-1);
      return name === undefined ? `for ${role}` : quote(name);
    });
    const flags = roles.map((role) => `--column ${role}=NAME`).join(" ");
    const remedy = [`name ${roles.length > 1 ? "them" : "it"} with ${flags}`, ...remedies];
    return new InputError(
      `there is no column ${wanted.join(", nor ")} among ${listed(this.all)}; ${remedy.join("; ")}`,
    );
  }
}

export function listed(columns: readonly Heading[]): string {
  return columns
    .slice(0, 30)
    .map(({ text }) => quote(text))
    .join(", ");
}
