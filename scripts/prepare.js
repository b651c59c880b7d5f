// npm runs this when it installs ideflow from a git URL. pnpm runs it too, from inside the install
// that it starts, and then there is nothing to do.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { buildCommand } from "./command.js";
import { root } from "./tools.js";

const { env } = process;

/**
 * With --global, npm first links its temporary clone into place by mistake. It would then unpack
 * through that link and delete the clone, so the link has to become a folder again.
 */
function undoLinkToClone() {
  const isLastStep = env.npm_config_global === "true" && !env._PACOTE_NO_PREPARE_;
  if (!isLastStep || !basename(root).startsWith("git-clone")) return;
  const lib = process.platform === "win32" ? "" : "lib";
  const installed = join(env.npm_config_global_prefix ?? "", lib, "node_modules", "ideflow");
  const isLink = lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

if (!env.npm_config_user_agent?.startsWith("pnpm")) {
  buildCommand();
  undoLinkToClone();
}
