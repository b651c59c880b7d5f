// Bundles the command straight from the packages' sources, so that it needs no other build and
// installs without dependencies. Each thread has a file of its own, and loads no more than it runs.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const shared = {
  absWorkingDir: here("."),
  outdir: "dist",
  tsconfig: "../../tsconfig.json",
  bundle: true,
  platform: "node",
  target: "node20",
  // Less text to parse at every start. Names are kept, so that stack traces stay readable.
  minifyWhitespace: true,
  lineLimit: 200,
};

rmSync(here("dist"), { recursive: true, force: true });
await build({ ...shared, entryPoints: { ideflow: "src/main.ts" }, format: "esm" });
// A thread starts sooner with CommonJS, for which Node need not set up its module loader.
await build({
  ...shared,
  entryPoints: ["src/threads/*.ts"],
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  alias: { jsfive: "./src/lazy-jsfive.cjs" },
});
// The reader of HDF5 is loaded only when an OMX file is read.
await build({
  ...shared,
  stdin: { contents: 'export { File } from "jsfive";', resolveDir: here("../../packages/formats") },
  outdir: undefined,
  outfile: "dist/jsfive.cjs",
  format: "cjs",
});
