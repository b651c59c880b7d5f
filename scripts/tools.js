// Runs the workspace's tools on a machine that has only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const STANDARD_ERROR = 2;

/** pnpm's copy of the lock file, which lists what is installed. */
const ALL_INSTALLED = "node_modules/.pnpm/lock.yaml";

// The settings that npm exports to its scripts, such as --global, are not meant for pnpm.
const npmOnly = /^npm_config_(global|prefix|local_prefix|location|omit|include|dry_run)$/i;

// Windows spells it Path, and of two spellings a child would get only one.
const isPath = (name) => name.toUpperCase() === "PATH";

const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !npmOnly.test(name) && !isPath(name)),
  ),
  PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** On Windows the tools are batch files. Only a shell can run those, and it splits words anew. */
export function windowsCommandLine(words) {
  // Backslashes are special only before a quote. A percent sign is special even between quotes.
  const piece = (text) => `"${text.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
  const quoted = (word) => word.split("%").map(piece).join("^%");
  return words.map((word) => (/^[\w@:./\\-]+$/.test(word) ? word : quoted(word))).join(" ");
}

/** Runs a command in a folder of the workspace, and exits with its status if it fails. */
export function run(command, args, output = "inherit", folder = ".") {
  const options = { cwd: join(root, folder), env, stdio: ["inherit", output, "inherit"] };
  const { status, error } =
    process.platform === "win32"
      ? spawnSync(windowsCommandLine([command, ...args]), { ...options, shell: true })
      : spawnSync(command, args, options);
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function read(path) {
  return existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : undefined;
}

/**
 * Installs the dependencies, unless those of the current lock file are in place.
 *
 * @param only The name of the one app whose dependencies will do.
 */
export function install(only) {
  const lock = read("pnpm-lock.yaml");
  const record = only && `node_modules/.${only}-lock.yaml`;
  if (read(ALL_INSTALLED) === lock || (record && read(record) === lock)) return;
  const pnpm = JSON.parse(read("package.json")).packageManager;
  const filter = only ? [`--filter=@ideflow/${only}...`] : [];
  const options = ["--frozen-lockfile", "--prod=false", ...filter];
  run("npx", ["--yes", pnpm, "install", ...options], STANDARD_ERROR);
  if (record) writeFileSync(join(root, record), lock);
}

/** Builds the packages that the filters select and all they need, leaving standard output alone. */
export function build(...filters) {
  install();
  run("turbo", ["run", "build", ...filters.map((filter) => `--filter=${filter}`)], STANDARD_ERROR);
}

/** Runs a built app in this process, in the folder from which npm was called. */
export async function start(app, file) {
  process.chdir(process.env.INIT_CWD ?? ".");
  await import(pathToFileURL(join(root, "apps", app, "dist", file)));
}
