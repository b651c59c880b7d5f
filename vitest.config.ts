import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

const ALL = ["{packages,apps,examples}/*/test/**/*.test.ts", "test/*.test.ts"];
const WITH_JSBI = ["packages/rational/test/*.test.ts", "packages/core/test/oscillator.test.ts"];

/** Tests import the packages' sources, with one of the two integer layers, or else their builds. */
function project(
  name: "native" | "jsbi" | "built",
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration {
  const entry = (file: string): string =>
    join(root, "packages/$1", name === "built" ? `dist/${file}.js` : `src/${file}.ts`);
  return {
    resolve: {
      alias: [
        { find: "#integer", replacement: join(root, `packages/rational/src/integer-${name}.ts`) },
        { find: /^@ideflow\/([\w-]+)$/, replacement: entry("index") },
        { find: /^@ideflow\/([\w-]+)\/([\w-]+)$/, replacement: entry("$2") },
      ],
    },
    test: {
      name,
      include,
      exclude,
      setupFiles: ["test/setup.js"],
      // These only end a test that hangs. On a busy machine, any step may take a long time.
      testTimeout: 300_000,
      hookTimeout: 300_000,
      // Loading the packages afresh for each file would take a sixth of the time.
      isolate: false,
      server: { deps: { external: [/\/packages\/[\w-]+\/dist\//] } },
    },
  };
}

/** The test files that reach the code only through the packages' entry points. */
function testsOfEntryPoints(): string[] {
  const inside = (folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.name.endsWith(".test.ts")) return [path];
      return entry.isDirectory() && /^[^/]+\/[^/]+(\/test(\/|$)|$)/.test(path) ? inside(path) : [];
    });
  const files = [...["packages", "apps"].flatMap(inside), "test/scenarios.test.ts"];
  return files.filter((file) => !readFileSync(join(root, file), "utf8").includes("/src/"));
}

// The test runner's module loader makes the solvers several times slower. So `npm test`, which has
// just built the packages, passes `--mode built`, and Node itself loads the builds.
export default defineConfig(({ mode }) => {
  const built = mode === "built" ? testsOfEntryPoints() : [];
  return {
    test: {
      maxWorkers: "100%",
      projects: [
        project("built", built),
        project("native", ALL, built),
        project("jsbi", WITH_JSBI),
      ],
    },
  };
});
