import { library } from "../../tsup.base.js";

// package.json says what `#jsfive` stands for, where the package is used.
export default { ...library("src/index.ts"), external: ["#jsfive"] };
