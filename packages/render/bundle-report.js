// An HTML report carries the viewer inside it. This turns the viewer into a string for that.
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

const { outputFiles } = buildSync({
  entryPoints: ["src/viewer/report-main.ts"],
  // From the other packages' sources, so that none has to be built first.
  tsconfig: "../../tsconfig.json",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  write: false,
});
const script = JSON.stringify(outputFiles[0].text);
writeFileSync("generated/report-script.js", `export const reportScript = ${script};\n`);
