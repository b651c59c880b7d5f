import { printable } from "@ideflow/render/text";

export function notice(text: string): void {
  console.error(`notice: ${printable(text)}`);
}
