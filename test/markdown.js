import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./data.js";

const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

export const packageFolders = inside("packages");

/** Every page that people read, by its path from the root. */
export const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...[...packageFolders, "apps/cli"].map((folder) => `${folder}/README.md`),
  ...[...inside("apps/docs/guide"), ...inside("apps/docs/reference")].filter((path) =>
    path.endsWith(".md"),
  ),
];

export const readPage = (page) => readFileSync(join(root, page), "utf8");

export function codeBlocks(page, language) {
  const blocks = readPage(page).matchAll(
    new RegExp(`^( *)\`\`\`${language}\\n(.*?)^\\1\`\`\``, "gms"),
  );
  return Array.from(blocks, ([, indent, code]) => code.replace(new RegExp(`^${indent}`, "gm"), ""));
}

/** What a block of code says that it prints, in comments after console.log. */
export const promisedOutput = (code) =>
  Array.from(code.matchAll(/^console\.log.*; \/\/ (.*)$/gm), ([, line]) => `${line}\n`).join("");

/** These blocks are run by the installation tests. */
export const isInstallation = (code) => /^np[mx] /m.test(code);
