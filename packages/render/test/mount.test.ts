import { Network, solve } from "@ideflow/core";
import { oscillator } from "@ideflow/gadgets";
import { viewerData } from "@ideflow/render";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { drawn, eventually, hasBrowser } from "../../../test/browser.js";
import { root } from "../../../test/data.js";
import { boxOf, enter, usePages } from "./pages.js";

describe.skipIf(!hasBrowser)("a viewer in a page of one's own", () => {
  const openPage = usePages();

  test("lets the page scroll, resumes after an edit, takes odd flows and goes away", async () => {
    const [script] = buildSync({
      absWorkingDir: root,
      entryPoints: ["packages/render/src/mount.ts"],
      tsconfig: "tsconfig.json",
      bundle: true,
      globalName: "render",
      write: false,
    }).outputFiles;
    const page = await openPage([
      '<!doctype html><meta charset="utf-8"><body style="height: 3000px"><main style="--ideflow-height: 450px">',
    ]);
    await page.addScriptTag({ content: script.text });
    const mount = async (flow, options) => {
      await page.evaluate(
        ([data, options]) => {
          window.remove = render.mountViewer(document.querySelector("main"), data, options);
        },
        [viewerData(flow), options],
      );
      await drawn(page);
    };
    await mount(solve(oscillator(20)).flow);
    expect((await boxOf(page, ".ideflow")).height).toBe(450);

    const { width } = await boxOf(page, ".nodes");
    await page.mouse.move(300, 200);
    await page.mouse.wheel(0, 50);
    await eventually(() => page.evaluate(() => scrollY)).toBe(50);
    expect((await boxOf(page, ".nodes")).width).toBeCloseTo(width, 1);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, 200);
    await page.keyboard.up("Control");
    await eventually(async () => (await boxOf(page, ".nodes")).width).toBeLessThan(0.8 * width);

    await enter(page, "Go to a time", "7/2");
    await enter(page, "Find a node", "vt");
    await mount(solve(oscillator(10)).flow, { resume: true });
    expect(await page.getByLabel("Go to a time").inputValue()).toBe("3.5");
    expect(await page.locator(".inspector h2").textContent()).toBe("Edge vt");

    for (const { flow } of [
      solve(new Network({ sink: "t", edges: [], inflows: [] })),
      solve(oscillator(20), { until: 0 }),
      solve(oscillator(20), { until: "1/3", arithmetic: "float" }),
    ]) {
      await mount(flow, { resume: true });
      await page.keyboard.press("End");
      await drawn(page);
      expect(await page.locator(".ideflow").innerHTML()).not.toMatch(/NaN|Infinity|undefined/);
    }
    await page.evaluate(() => remove());
    expect(await page.locator("main *").count()).toBe(0);
  });
});
