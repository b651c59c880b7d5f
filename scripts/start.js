// npm start [-- arguments]: builds and runs the command line, by default on a bundled example.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildCli, root } from "./tools.js";

buildCli();
if (process.argv.length === 2) process.argv.push("solve", join(root, "examples", "rush-hour.json"));
process.chdir(process.env.INIT_CWD ?? ".");
await import(pathToFileURL(join(root, "apps", "cli", "dist", "ideflow.js")));
