// Runs the workspace's tools on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const STANDARD_ERROR = 2;

// The settings that npm exports to its scripts, such as --global, are not meant for pnpm.
const npmOnly = /^npm_config_(global|prefix|local_prefix|location|omit|include|dry_run)$/i;

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !npmOnly.test(name))),
  PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** Runs a command in the workspace root, and exits with its status if it fails. */
export function run(command, args, output = "inherit") {
  const stdio = ["inherit", output, "inherit"];
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: root, env, stdio, shell });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the dependencies, unless those of the current lock file are in place. */
export function install() {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const installed = "node_modules/.pnpm/lock.yaml";
  if (existsSync(join(root, installed)) && read(installed) === read("pnpm-lock.yaml")) return;
  const pnpm = JSON.parse(read("package.json")).packageManager;
  run("npx", ["--yes", pnpm, "install", "--frozen-lockfile", "--prod=false"], STANDARD_ERROR);
}

/** Installs and builds one package, leaving standard output to the caller. */
export function build(name) {
  install();
  run("turbo", ["run", "build", `--filter=@ideflow/${name}`], STANDARD_ERROR);
}

/** Builds an app and runs it in this process, in the folder from which npm was called. */
export async function start(app, file) {
  build(app);
  process.chdir(process.env.INIT_CWD ?? ".");
  await import(pathToFileURL(join(root, "apps", app, "dist", file)));
}
