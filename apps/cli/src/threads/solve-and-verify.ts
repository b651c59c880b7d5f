// These two start sooner without the others, whose map projections alone take a while to load.
import { addSolve } from "../commands/solve.js";
import { addVerify } from "../commands/verify.js";
import { runProgram } from "../program.js";

runProgram([addSolve, addVerify]);
