import type { Options } from "tsup";
import { library } from "../../tsup.base.js";

// Bundled declarations leave out `#integer`, which only the build can resolve.
const native = { ...library("src/index.ts", "src/internal.ts"), dts: true, onSuccess: undefined };

const jsbi: Options = {
  ...native,
  outDir: "dist/jsbi",
  dts: false,
  esbuildOptions(options) {
    options.alias = { "#integer": "./src/integer-jsbi.ts" };
  },
};

// The two builds run side by side, so the first must not sweep away the second.
export default [{ ...native, clean: ["!jsbi/**"] }, jsbi];
