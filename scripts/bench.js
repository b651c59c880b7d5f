// npm run bench [-- options]: builds and runs the benchmarks.
import { start } from "./tools.js";

await start("bench", "main.js");
