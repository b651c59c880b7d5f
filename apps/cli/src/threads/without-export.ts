// The other commands start sooner without `export`, whose map projections take a while to load.
import { COMMANDS } from "../commands/index.js";
import { runProgram } from "../program.js";

runProgram(COMMANDS);
