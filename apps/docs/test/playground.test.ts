import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseFlow } from "@ideflow/network";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasBrowser, launch, watchedPage } from "../../../test/browser.js";
import { root } from "../../../test/data.js";

describe.skipIf(!hasBrowser)("the playground in Chromium", () => {
  let [browser, server] = [];
  beforeAll(async () => {
    server = await preview({
      root: join(root, "apps/docs"),
      configFile: false,
      preview: { host: "127.0.0.1", port: 0 },
    });
    browser = await launch();
  }, 60_000);
  afterAll(() => Promise.all([browser.close(), server.close()]));

  /** Each test also finds no error in the console and no request to the outside. */
  async function open(options) {
    const [origin] = server.resolvedUrls.local;
    const { page, problems } = await watchedPage(browser, origin, options);
    onTestFinished(() => expect(problems).toEqual([]));
    await page.goto(`${origin}playground.html`);
    const says = (role, text) =>
      expect
        .poll(() => page.getByRole(role).first().textContent(), { timeout: 30_000 })
        .toMatch(text);
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    await says("status", "Verified exactly: this is an IDE.");
    return { page, says, press };
  }

  test("solves the oscillator in a worker, shows it and hands it over", async () => {
    const { page, press } = await open();
    expect(page.workers()).toHaveLength(1);
    expect(await page.locator(".phase").textContent()).toBe("phase 34 of 43");
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download flow")]);
    expect(`${parseFlow(readFileSync(await download.path(), "utf8")).totalTravelTime}`).toBe(
      "19147/128",
    );
  });

  test("reduces a formula that is typed in, and answers as the tie-break leads it to", async () => {
    const { page, says, press } = await open();
    await page.getByLabel("Start from").selectOption("formula");
    await says("status", "answers no");
    await page.getByLabel("Formula").fill("1 x 0");
    await press("Reduce");
    await says("alert", 'line 1: "x" is not a literal');
    await page.getByLabel("Formula").fill("1 2 0\n-1 2 0");
    await page.getByLabel("Algorithm").selectOption("acyclic");
    await page.getByLabel("Tie-break").selectOption("last");
    await press("Reduce");
    await says("status", "yes, with the assignment -1 2");
  });

  test("shows errors in the network and of the algorithm in place", async () => {
    const { page, says, press } = await open();
    await page.getByLabel("Network file").fill('{ "sink": "t", "edgs": [] }');
    await press("Solve");
    await says("alert", 'did you mean "edges"?');
    await page.getByLabel("Algorithm").selectOption("acyclic");
    await page.getByLabel("Start from").selectOption("grid");
    await says("alert", "needs an acyclic network");
  });

  test("shows progress, and gives a partial flow when cancelled", async () => {
    const { page, says, press } = await open();
    const editor = page.getByLabel("Network file");
    await editor.fill((await editor.inputValue()).replace('"end": "20"', '"end": "1e9"'));
    await page.getByLabel("Algorithm").selectOption("extension");
    await press("Solve");
    await says("status", /\d+ phases/);
    await press("Cancel");
    await says("status", /a partial IDE up to time .* The run was cancelled/);
  });

  test("takes dropped files, and fits a narrow screen", async () => {
    const { page, says, press } = await open({
      viewport: { width: 380, height: 800 },
      colorScheme: "dark",
    });
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["node;start;end;rate\ns;0;4;2"], "inflows.csv"));
      transfer.items.add(new File(["from;to;capacity;time\ns;t;1;1,5"], "roads.csv"));
      return transfer;
    });
    await page.locator(".playground").dispatchEvent("drop", { dataTransfer });
    await says("alert", "roads.csv names no destination");
    await page.getByLabel("Sink").fill("t");
    await press("Import");
    await says("status", "Verified");
    expect(await page.locator('dt:text-is("termination time") + dd').textContent()).toBe("9.5");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });
});
