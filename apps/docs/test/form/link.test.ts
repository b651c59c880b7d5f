import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { readPage } from "../../../../test/markdown.js";
import { fragmentFor, readFragment } from "../../src/form/link.js";

const shared = {
  network: readPage("examples/two-sinks.json").replaceAll("harbour", "Hafen ⚓ <b>"),
  settings: { tieBreak: "last", until: "1/3" },
};
const packed = (content) => `#network=${deflateSync(content).toString("base64url")}`;

test("a link holds the text and the settings, in characters that survive a mail", async () => {
  const fragment = await fragmentFor(shared);
  expect(fragment).toMatch(/^#network=[\w-]{1,600}$/);
  expect(await readFragment(fragment)).toEqual(shared);
  // Links that have been sent depend on this format.
  expect(await readFragment(packed(JSON.stringify(shared)))).toEqual(shared);
});

test("a link that is cut short or changed is refused, and never read as another", async () => {
  const fragment = await fragmentFor(shared);
  for (let i = "#network=".length; i < fragment.length - 1; i += 7) {
    const changed =
      fragment.slice(0, i) + (fragment[i] === "A" ? "g" : "A") + fragment.slice(i + 1);
    await expect(readFragment(fragment.slice(0, i))).rejects.toThrow("damaged");
    await expect(readFragment(changed)).rejects.toThrow("damaged");
  }
});

test.each([
  "null",
  '{ "network": 1, "settings": {} }',
  '{ "network": "" }',
  '{ "network": "", "settings": { "algorithm": "constructor" } }',
  '{ "network": "", "settings": { "hidden": "1" } }',
])("a link to %s is damaged", async (json) => {
  await expect(readFragment(packed(json))).rejects.toThrow("damaged");
});

test("what is too large is neither written nor read, however well it packs", async () => {
  const noise = Array.from({ length: 500 }, (_, i) =>
    createHash("sha256").update(`${i}`).digest("hex"),
  );
  for (const network of [noise.join(""), " ".repeat(10_000_000)]) {
    const tooLarge = { network, settings: {} };
    expect(await fragmentFor(tooLarge)).toBeUndefined();
    await expect(readFragment(packed(JSON.stringify(tooLarge)))).rejects.toThrow("holds more than");
  }
});
