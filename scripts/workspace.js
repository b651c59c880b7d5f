// Usage: node scripts/workspace.js <tool> [arguments]. Installs first if need be.
import { install, run } from "./tools.js";

const [tool, ...args] = process.argv.slice(2);
install();
run(tool, args);
