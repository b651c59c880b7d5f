// Builds the command. It is bundled from sources, so it needs one tool and no other package's build.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { install, root, run, STANDARD_ERROR } from "./tools.js";

/** When a file, or anything in a folder, was last changed. */
function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const names = stats?.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...names.map((name) => lastChange(join(path, name))));
}

function isBuilt() {
  const packages = readdirSync(join(root, "packages")).map((name) => `packages/${name}/src`);
  const own = ["src", "build.js", "package.json"].map((name) => `apps/cli/${name}`);
  const changes = ["pnpm-lock.yaml", ...own, ...packages].map((path) =>
    lastChange(join(root, path)),
  );
  return Math.max(...changes) < lastChange(join(root, "apps/cli/dist/all-commands.cjs"));
}

export function buildCommand() {
  if (isBuilt()) return;
  install("cli");
  run("node", ["bundle-report.js"], STANDARD_ERROR, "packages/render");
  run("node", ["build.js"], STANDARD_ERROR, "apps/cli");
}
