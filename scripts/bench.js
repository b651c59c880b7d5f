// npm run bench [-- options]: builds and runs the benchmarks.
import { build, start } from "./tools.js";

build("@ideflow/bench", "@ideflow/cli");
await start("bench", "main.js");
