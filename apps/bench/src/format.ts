/** Cells by their column's heading. */
export type Row = Readonly<Record<string, string>>;

export function printTable(title: string, rows: readonly Row[]): void {
  if (!rows[0]) return;
  const heading = Object.keys(rows[0]);
  const rule = heading.map((_, i) => (i === 0 ? "---" : "--:"));
  const lines = [heading, rule, ...rows.map((row) => heading.map((column) => row[column]))];
  console.log(`### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}

/** To two significant digits, which is all that timings hold. */
export function rough(value: number): string {
  return Number(value.toPrecision(2)).toLocaleString("en", { maximumFractionDigits: 6 });
}

export function duration(seconds: number): string {
  return seconds < 0.995 ? `${rough(1000 * seconds)} ms` : `${rough(seconds)} s`;
}

export function count(value: number | null): string {
  return Math.round(value ?? 0).toLocaleString("en");
}

export function percent(value: number): string {
  return `${rough(100 * value)}%`;
}

export function share(value: number): string {
  return value === 0 ? "0" : value.toExponential(1);
}
