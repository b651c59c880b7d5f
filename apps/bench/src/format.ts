export function printTable(
  title: string,
  heading: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  if (rows.length === 0) return;
  const lines = [heading, heading.map((_, i) => (i === 0 ? "---" : "--:")), ...rows];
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

export function share(value: number): string {
  return value === 0 ? "0" : value.toExponential(1);
}
