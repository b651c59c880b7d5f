// Pages in Chromium, for the tests of one file.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { drawn, launch, watchedPage } from "../../../test/browser.js";

/** Returns a function that opens some HTML in a laptop's window. */
export function usePages() {
  let [browser, folder, pages] = [undefined, "", 0];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ideflow-"));
    browser = await launch();
  });
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  return async (chunks) => {
    const path = join(folder, `${pages++}.html`);
    const { href } = pathToFileURL(path);
    writeFileSync(path, [...chunks].join(""));
    const page = await watchedPage(browser, href);
    await page.goto(href);
    await drawn(page);
    return page;
  };
}

export async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
  await drawn(page);
}

export const fact = (page, term) =>
  page.locator(`.inspector dt:text-is("${term}") + dd`).textContent();

/** It finds and measures in one go, since a drawing in between would replace the elements. */
export const boxesOf = (page, selector) =>
  page.evaluate(
    (selector) =>
      Array.from(document.querySelectorAll(selector), (node) =>
        node.getBoundingClientRect().toJSON(),
      ),
    selector,
  );

export const boxOf = async (page, selector) => (await boxesOf(page, selector))[0];
