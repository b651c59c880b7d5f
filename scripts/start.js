// npm start [-- arguments]: builds and runs the command line, by default on a bundled example.
import { join } from "node:path";
import { buildCommand } from "./command.js";
import { root, start } from "./tools.js";

if (process.argv.length === 2) process.argv.push("solve", join(root, "examples", "rush-hour.json"));
buildCommand();
await start("cli", "ideflow.js");
