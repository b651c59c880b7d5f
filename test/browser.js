import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";

const executablePath =
  process.env.IDEFLOW_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
    )
    .find((path) => existsSync(path));

export const hasBrowser = executablePath !== undefined;

if (!hasBrowser)
  console.warn("Skipping the browser tests: put chromium on PATH or set IDEFLOW_CHROMIUM.");

/** Long enough for the busiest machine, and short enough to fail with a message before the test does. */
const TIMEOUT = 120_000;

/** The browser can reach no other machine. */
export const launch = () =>
  chromium.launch({
    executablePath,
    args: ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });

/** A page for one test, which fails if the page has an error or asks for anything beyond `origin`. */
export async function watchedPage(browser, origin, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 700 }, ...options });
  const problems = [];
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  context.setDefaultTimeout(TIMEOUT);
  context.on("request", (request) => {
    if (!request.url().startsWith(origin)) problems.push(`request for ${request.url()}`);
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  return page;
}

export const eventually = (read) => expect.poll(read, { timeout: TIMEOUT });

/** Waits until a change is drawn. A drawing can change a size, which is drawn a frame later. */
export const drawn = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
