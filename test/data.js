import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const folder = resolve(root, process.env.IDEFLOW_DATA ?? "../shared/data");

/** The path of a public data file. These files are not part of the repository. */
export const dataPath = (...parts) => resolve(folder, ...parts);

export const hasData = existsSync(dataPath("scenarios.json"));
