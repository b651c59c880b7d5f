// npm runs this when it installs ideflow from a git URL. pnpm runs it too, from inside the install
// that it starts, and then there is nothing to do.
import { build } from "./tools.js";

if (!process.env.npm_config_user_agent?.startsWith("pnpm")) build("cli");
