import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

/** Tests import the packages' sources, with one of the two integer layers. */
function project(integers: "native" | "jsbi", include: string[]): TestProjectInlineConfiguration {
  return {
    resolve: {
      alias: [
        { find: "#integer", replacement: `${packages}/rational/src/integer-${integers}.ts` },
        { find: /^@ideflow\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
        { find: /^@ideflow\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
      ],
    },
    test: {
      name: integers,
      include,
      setupFiles: ["test/setup.js"],
      testTimeout: 180_000,
      // Loading the packages afresh for each file would take a sixth of the time.
      isolate: false,
    },
  };
}

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("native", ["{packages,apps,examples}/*/test/**/*.test.ts", "test/*.test.ts"]),
      project("jsbi", [
        "packages/rational/test/*.test.ts",
        "packages/core/test/oscillator.test.ts",
      ]),
    ],
  },
});
