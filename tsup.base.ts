import type { Options } from "tsup";

/** How every library package is built: ESM with declarations, for Node and browsers alike. */
export function library(...entry: string[]): Options {
  return { entry, format: "esm", platform: "neutral", target: "es2022", dts: true, clean: true };
}
