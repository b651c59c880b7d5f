/** A TNTP file, sorted into its kinds of lines. */
interface TntpLines {
  /** `<KEY> value`, by key in upper case. */
  readonly metadata: ReadonlyMap<string, string>;
  /** The `~` comments before the data. One of them may name the columns. */
  readonly comments: readonly string[];
  readonly rows: readonly { readonly text: string; readonly line: number }[];
}

export function splitLines(text: string): TntpLines {
  const metadata = new Map<string, string>();
  let rows: { text: string; line: number }[] = [];
  const comments: string[] = [];
  text.split("\n").forEach((whole, i) => {
    const trimmed = whole.trim();
    const tag = /^<([^>]*)>\s*(~.*|[^~]*)/.exec(trimmed);
    if (tag) {
      const key = (tag[1] as string).trim().toUpperCase().replace(/\s+/g, " ");
      if (metadata.size === 0) rows = rows.filter((row) => /^\s*\d/.test(row.text)); // A title.
      // What follows ~ is a comment, except where the value is a heading.
      const value = (tag[2] as string).trim();
      metadata.set(key, key === "ORIGINAL HEADER" ? value : value.replace(/~.*/, ""));
    } else if (/^[~#]/.test(trimmed)) {
      if (rows.length === 0) comments.push(trimmed.slice(1));
    } else if (/[^\s;]/.test(trimmed)) {
      rows.push({ text: whole.split("~", 1)[0] as string, line: i + 1 });
    }
  });
  return { metadata, comments, rows };
}

/** The fields of a row, without the `;` that ends it. */
export function words(text: string): string[] {
  return text.match(/[^\s;]+/g) ?? [];
}
