// The API reference, as the build has written it.
import { expect, test } from "vitest";
import { packageFolders, readPage } from "../../../test/markdown.js";

const manifests = packageFolders.map((folder) => JSON.parse(readPage(`${folder}/package.json`)));

test("each package is listed once, with its description, and the core comes first", () => {
  const rows = [...readPage("apps/docs/api/index.md").matchAll(/^\| \[(.*?)\].*? \| (.*)\. \|$/gm)];
  expect(rows.map(([, name, description]) => [name, description]).sort()).toEqual(
    manifests.map(({ name, description }) => [name, description]).sort(),
  );
  expect(rows[0][1]).toBe("@ideflow/core");
});

test.each(manifests)("$name opens with what to start from, and no type is itself", ({ name }) => {
  const page = readPage(`apps/docs/api/${name.replace("/", ".")}.md`);
  expect(/^## .*/m.exec(page)[0]).toBe("## Start here");
  expect(page).not.toMatch(/^type (\w+) = \1\b/m);
});
