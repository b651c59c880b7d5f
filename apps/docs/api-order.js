// A TypeDoc plugin: each package gets the description of its package.json, and opens with what the
// examples of its README import.
import { readFileSync } from "node:fs";
import { Comment, CommentTag, Converter } from "typedoc";

/** The packages that most people come for. The others follow by name. */
const FIRST = [
  "core",
  "solver-thin-flow",
  "solver-stepped",
  "verify",
  "formats",
  "analysis",
  "render",
];

const folderOf = (module) => module.name.replace("@ideflow/", "");
const read = (module, file) =>
  readFileSync(new URL(`../../packages/${folderOf(module)}/${file}`, import.meta.url), "utf8");
const words = (text) => [{ kind: "text", text }];

function introduce(module) {
  module.comment = new Comment(words(`${JSON.parse(read(module, "package.json")).description}.`));
  const imports = read(module, "README.md").matchAll(/^import \{([^}]*)\} from "(.*)";/gm);
  const names = [...imports].flatMap(([, list, from]) =>
    from === module.name ? list.match(/\w+/g) : [],
  );
  for (const child of (module.children ?? []).filter(({ name }) => names.includes(name))) {
    child.comment ??= new Comment();
    child.comment.blockTags.push(new CommentTag("@group", words("Start here")));
  }
}

export function load({ converter }) {
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => project.children.forEach(introduce));
  const rank = (module) => FIRST.indexOf(folderOf(module)) + 1 || FIRST.length + 1;
  converter.on(Converter.EVENT_END, ({ project }) => {
    for (const { children } of project.groups) children.sort((a, b) => rank(a) - rank(b));
  });
}
