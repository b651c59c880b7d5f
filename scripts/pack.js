// npm run pack:all [-- folder]: writes a tarball of each package, by default to tarballs/.
// npm's own pack would leave the workspace: ranges in.
import { resolve } from "node:path";
import { build, root, run } from "./tools.js";

const folder = process.argv[2]
  ? resolve(process.env.INIT_CWD ?? ".", process.argv[2])
  : resolve(root, "tarballs");
const filters = ["./packages/*", "@ideflow/cli"];
build(...filters);
run(
  "pnpm",
  [...filters.map((filter) => `--filter=${filter}`), "pack", "--pack-destination", folder],
  "ignore",
);
console.error(`The tarballs are in ${folder}.`);
