import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Network, solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { figure10Formula, oscillator, reduce } from "@ideflow/gadgets";
import { networkSvg, plotSvg, reportChunks } from "@ideflow/render";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, launch, watchedPage } from "../../../test/browser.js";
import { hasData } from "../../../test/data.js";
import { sketch, tntpFile } from "../../../test/networks.js";

describe.skipIf(!hasBrowser)("the report in Chromium", () => {
  let [browser, folder, pages] = [undefined, "", 0];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ideflow-"));
    browser = await launch();
  }, 60_000);
  afterAll(async () => {
    await browser.close();
    rmSync(folder, { recursive: true });
  });

  async function open(network, options) {
    const path = join(folder, `${pages++}.html`);
    writeFileSync(path, [...reportChunks(solve(network).flow, options)].join(""));
    const watched = await watchedPage(browser, pathToFileURL(path).href);
    await watched.page.goto(pathToFileURL(path).href);
    return watched;
  }
  const eventually = (read) => expect.poll(read, { timeout: 20_000 });
  const enter = async (page, label, text) => {
    await page.getByLabel(label).fill(text);
    await page.keyboard.press("Enter");
  };
  const fact = (page, term) => page.locator(`.inspector dt:text-is("${term}") + dd`).textContent();
  const roads = (files, sink) =>
    importNetwork(tntpFile(`${files}_net.tntp`), {
      trips: tntpFile(`${files}_trips.tntp`),
      nodes: tntpFile(`${files}_node.tntp`),
      sink,
    }).network;

  async function overlappingNames(page) {
    const boxes = await page
      .locator(".names text")
      .evaluateAll((names) => names.map((name) => name.getBoundingClientRect().toJSON()));
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return {
      names: boxes.length,
      overlaps: boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b))).length,
    };
  }

  test("steps by phase, plays and slides, offline", async () => {
    const { page, problems } = await open(oscillator(20));
    const time = () => page.getByLabel("Go to a time").inputValue();
    await page.keyboard.press("Home");
    for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowRight");
    await eventually(time).toBe("3.5");
    expect(await page.locator(".phase").textContent()).toBe("phase 5 of 43");
    await page.keyboard.press("Space");
    await eventually(async () => Number(await time())).toBeGreaterThan(3.6);
    await page.getByRole("slider").fill("500");
    await eventually(time).toBe("12");
    expect(problems).toEqual([]);
  });

  test("shows exact values and plots of what is clicked or searched for", async () => {
    const { page } = await open(oscillator(20));
    await enter(page, "Go to a time", "4/3");
    const { x, y, width, height } = await page.locator(".stage").boundingBox();
    const bottom = await page
      .locator(".nodes")
      .evaluate((nodes) => nodes.getBoundingClientRect().bottom);
    await page.mouse.click(x + width / 2, Math.min(bottom - 6, y + height));
    await eventually(() => page.locator(".inspector h2").textContent()).toBe("Edge wx");
    await enter(page, "Find a node", "vt");
    await eventually(() => fact(page, "queue")).toBe("≈0.333333 (1/3)");
    expect(await page.locator(".inspector .curve").count()).toBe(3);
    await enter(page, "Find a node", "s");
    await eventually(() => fact(page, "label")).toBe("≈2.33333 (7/3)");
  });

  test("zooms and pans", async () => {
    const { page } = await open(oscillator(20));
    const box = () =>
      page.locator(".active").evaluate((edges) => edges.getBoundingClientRect().toJSON());
    const fitted = await box();
    await page.keyboard.press("-");
    await eventually(async () => (await box()).width).toBeLessThan(0.7 * fitted.width);
    const small = await box();
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(340, 300);
    await page.mouse.up();
    await eventually(async () => Math.round((await box()).left - small.left)).toBe(40);
    await page.keyboard.press("0");
    await eventually(box).toEqual(fitted);
  });

  test("names every node of Figure 10, none on top of another", async () => {
    const network = reduce(figure10Formula, { problem: "phases" });
    expect(await overlappingNames((await open(network)).page)).toEqual({
      names: network.nodes.length,
      overlaps: 0,
    });
  });

  test("keeps names that look like markup as text, as the SVG files do", async () => {
    const [from, id] = ['</script><img src=x>&"', "<b onclick='x'>\u0001]]>"];
    const network = new Network({
      sink: "t",
      edges: [{ id, from, to: "t", capacity: 1, transitTime: 1 }],
      inflows: [{ node: from, start: 0, end: 1, rate: 2 }],
    });
    const { page, problems } = await open(network, { title: "</title><i>" });
    await page.getByRole("button", { name: /^edge/ }).click();
    await eventually(() => page.locator(".inspector h2").textContent()).toBe(`Edge ${id}`);
    expect([await page.title(), await page.locator("img, b, i").count(), problems]).toEqual([
      "</title><i>",
      0,
      [],
    ]);
    expect(await page.locator(".names text").allTextContents()).toContain(from);

    const { flow } = solve(network);
    for (const svg of [
      networkSvg(flow),
      plotSvg(flow, { plot: "labels" }),
      plotSvg(flow, { plot: "queues" }),
    ]) {
      const strays = (text) =>
        new DOMParser()
          .parseFromString(text, "image/svg+xml")
          .querySelectorAll("parsererror, img, b").length;
      expect(await page.evaluate(strays, svg)).toBe(0);
    }
  });

  test("says so when a flow is thinned, and only then", async () => {
    const long = sketch(`s t 1.${"0".repeat(5000)}1 1, s t 1 2 slow`, "s 0 4 2");
    expect(await (await open(long)).page.getByRole("note").first().textContent()).toContain(
      "rounded to 4 digits",
    );
    expect(await (await open(oscillator(20))).page.getByRole("note").count()).toBe(0);
  });

  test.skipIf(!hasData)("shows Sioux Falls and Chicago", async () => {
    expect(await overlappingNames((await open(roads("SiouxFalls", "10"))).page)).toEqual({
      names: 24,
      overlaps: 0,
    });
    const { page, problems } = await open(roads("ChicagoSketch", "356"));
    await page.getByRole("button", { name: "edge 867" }).click();
    await eventually(() => fact(page, "queue")).toContain("172.556");
    // Work per frame grows with the elements, so they are few however large the network is.
    expect(await page.locator(".stage *").count()).toBeLessThan(200);
    expect(problems).toEqual([]);
  });
});
