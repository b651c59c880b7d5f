// Pages in Chromium, for the tests of one file.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect } from "vitest";
import { launch, watchedPage } from "../../../test/browser.js";

/** Returns a function that opens some HTML in a laptop's window. */
export function usePages() {
  let [browser, folder, pages] = [undefined, "", 0];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ideflow-"));
    browser = await launch();
  }, 60_000);
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });
  return async (chunks) => {
    const path = join(folder, `${pages++}.html`);
    const { href } = pathToFileURL(path);
    writeFileSync(path, [...chunks].join(""));
    const watched = await watchedPage(browser, href, { viewport: { width: 1366, height: 700 } });
    await watched.page.goto(href);
    return watched;
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

export async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
}

export const fact = (page, term) =>
  page.locator(`.inspector dt:text-is("${term}") + dd`).textContent();

export const boxOf = (page, selector) =>
  page.locator(selector).evaluate((node) => node.getBoundingClientRect().toJSON());
