import { addCompare } from "./compare.js";
import { addConvert } from "./convert.js";
import { addDecode } from "./decode.js";
import { addGenerate } from "./generate.js";
import { addQuery } from "./query.js";
import { addSolve } from "./solve.js";
import { addVerify } from "./verify.js";

/** All but `export`, in the order of the help. */
export const COMMANDS = [
  addSolve,
  addVerify,
  addConvert,
  addGenerate,
  addDecode,
  addQuery,
  addCompare,
];
