import type { Options } from "tsup";

/**
 * tsup's own declarations check and bundle each package, which takes several times as long as all
 * the rest of its build. `npm run typecheck` checks all packages at once.
 */
const WRITE_DECLARATIONS = "tsc --declaration --emitDeclarationOnly --noCheck --outDir dist";

/** Reading the DOM's types would take a third of the time, and no declaration is inferred from them. */
const WITHOUT_DOM = "--lib es2023";

/** How every library package is built: ESM with declarations, for Node and browsers alike. */
export function library(...entry: string[]): Options {
  return {
    entry,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    clean: true,
    onSuccess: `${WRITE_DECLARATIONS} ${WITHOUT_DOM}`,
  };
}
