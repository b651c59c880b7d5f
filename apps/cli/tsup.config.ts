import { defineConfig } from "tsup";

// One file with everything in it, so that the command installs without dependencies.
export default defineConfig({
  entry: { ideflow: "src/main.ts" },
  format: "esm",
  target: "node20",
  splitting: false,
  clean: true,
  banner: {
    js: [
      "#!/usr/bin/env node",
      'import { createRequire } from "node:module";',
      "const require = createRequire(import.meta.url);",
    ].join("\n"),
  },
});
