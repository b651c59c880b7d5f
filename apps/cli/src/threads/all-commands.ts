import { addCompare } from "../commands/compare.js";
import { addConvert } from "../commands/convert.js";
import { addDecode } from "../commands/decode.js";
import { addExport } from "../commands/export.js";
import { addGenerate } from "../commands/generate.js";
import { addQuery } from "../commands/query.js";
import { addSolve } from "../commands/solve.js";
import { addVerify } from "../commands/verify.js";
import { runProgram } from "../program.js";

runProgram([
  addSolve,
  addVerify,
  addConvert,
  addGenerate,
  addDecode,
  addQuery,
  addCompare,
  addExport,
]);
