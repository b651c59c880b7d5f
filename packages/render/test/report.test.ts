import { Network, solve } from "@ideflow/core";
import { importNetwork } from "@ideflow/formats";
import { figure10Formula, oscillator, reduce } from "@ideflow/gadgets";
import { comparisonChunks, networkSvg, plotSvg, reportChunks } from "@ideflow/render";
import { steppedSolver } from "@ideflow/solver-stepped";
import { describe, expect, test } from "vitest";
import { drawn, eventually, hasBrowser } from "../../../test/browser.js";
import { hasData } from "../../../test/data.js";
import { sketch, tntpFile } from "../../../test/networks.js";
import { fork, street } from "./examples.js";
import { boxesOf, boxOf, enter, fact, usePages } from "./pages.js";

describe.skipIf(!hasBrowser)("the report in Chromium", () => {
  const openPage = usePages();
  const open = (network, options) => openPage(reportChunks(solve(network).flow, options));
  const roads = (files, sink) =>
    importNetwork(tntpFile(`${files}_net.tntp`), {
      trips: tntpFile(`${files}_trips.tntp`),
      nodes: tntpFile(`${files}_node.tntp`),
      sink,
    }).network;

  async function overlappingNames(page) {
    const boxes = await boxesOf(page, ".names text");
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return {
      names: boxes.length,
      overlaps: boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b))).length,
    };
  }

  test("steps by phase, plays and slides, offline", async () => {
    const page = await open(oscillator(20));
    const time = () => page.getByLabel("Go to a time").inputValue();
    await page.keyboard.press("Home");
    for (let i = 0; i < 4; i++) await page.keyboard.press("ArrowRight");
    await eventually(time).toBe("3.5");
    expect(await page.locator(".phase").textContent()).toBe("phase 5 of 43");
    await page.keyboard.press("Space");
    await eventually(async () => Number(await time())).toBeGreaterThan(3.6);
    await page.getByRole("slider").fill("500");
    await eventually(time).toBe("12");
  });

  test.each(["exact", "float"])("slides over a flow in Unix time, %s", async (arithmetic) => {
    const { flow } = solve(sketch("s t 1 2", "s 1700000000 1700000004 2"), { arithmetic });
    const page = await openPage(reportChunks(flow));
    await page.getByRole("slider").fill("250");
    await eventually(() => page.getByLabel("Go to a time").inputValue()).toBe("1700000002.5");
    expect(await page.locator(".readout .queued").textContent()).toBe("2.5 in queues");
  });

  test("shows exact values and plots of what is clicked or searched for", async () => {
    const page = await open(oscillator(20));
    await enter(page, "Go to a time", "4/3");
    const { x, y, width, height } = await page.locator(".stage").boundingBox();
    const { bottom } = await boxOf(page, ".nodes");
    await page.mouse.click(x + width / 2, Math.min(bottom - 6, y + height));
    await eventually(() => page.locator(".inspector h2").textContent()).toBe("Edge wx");
    await enter(page, "Find a node", "vt");
    await eventually(() => fact(page, "queue")).toBe("≈0.333333 (1/3)");
    expect(await page.locator(".inspector .curve").count()).toBe(3);
    await enter(page, "Find a node", "s");
    await eventually(() => fact(page, "time to the sink (label)")).toBe("≈2.33333 (7/3)");
  });

  test("zooms and pans", async () => {
    const page = await open(oscillator(20));
    const box = () => boxOf(page, ".active");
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

  test("takes a click that comes before a new view is drawn", async () => {
    const page = await open(oscillator(20));
    const { x, width } = await boxOf(page, ".stage");
    const { bottom } = await boxOf(page, ".nodes");
    // The view is fitted anew just before the click arrives.
    await page.evaluate(() => {
      const fit = () => document.querySelector("[aria-label^=Fit]").click();
      addEventListener("pointerup", fit, { capture: true });
    });
    await page.mouse.click(x + width / 2, bottom - 6);
    expect(await page.locator(".inspector h2").allTextContents()).toEqual(["Edge wx"]);
  });

  test("names every node of Figure 10, none on top of another", async () => {
    const network = reduce(figure10Formula, { problem: "phases" });
    expect(await overlappingNames(await open(network))).toEqual({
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
    const page = await open(network, {
      title: "</title><i>",
      about: { notices: ["</script><i>"], settings: { "<b>": "<img>" } },
    });
    await page.getByRole("button", { name: /^edge/ }).click();
    await eventually(() => page.locator(".inspector h2").textContent()).toBe(`Edge ${id}`);
    expect([await page.title(), await page.locator("img, b, i").count()]).toEqual([
      "</title><i>",
      0,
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

  test("says so when a flow is rounded, and only then", async () => {
    const long = sketch(`s t 1.${"0".repeat(5000)}1 1, s t 1 2 slow`, "s 0 4 2");
    expect(await (await open(long)).getByRole("note").allTextContents()).toEqual([
      "The layout is invented: the nodes have no coordinates.",
      "Values are rounded to 4 digits. The flow file has them in full.",
    ]);
    expect(await (await open(oscillator(20))).getByRole("note").count()).toBe(0);
  });

  test("zooms to a queue, with its values and plots in view, and Space still plays", async () => {
    const page = await open(street());
    const fitted = await boxOf(page, ".flow");
    await page.getByRole("button", { name: "edge Große Brücke" }).click();
    await drawn(page);
    expect(await fact(page, "queue")).toBe("60 veh");
    expect(await fact(page, "travel time")).toBe("13 min");
    expect((await boxOf(page, ".inspector")).bottom).toBeLessThan(700);
    expect((await boxOf(page, ".flow")).width).toBeGreaterThan(1.5 * fitted.width);
    expect(await page.locator(".readout > *").allTextContents()).toEqual([
      "10 veh on the road",
      "60 veh in queues",
    ]);
    const { x, y, width, height } = await boxOf(page, ".stage");
    await page.mouse.move(x + width / 2, y + height / 2 + 4);
    expect(await page.getByRole("tooltip").textContent()).toMatch(/Große Brücke.*wait 12 min/);

    // From the start and this slowly, the flow plays for longer than any step of a test may take.
    await enter(page, "Go to a time", "0");
    await page.getByLabel("Speed").selectOption("0.1");
    const play = () => page.locator(".play").textContent();
    for (const [focus, face] of [
      ["Zoom in", "Pause"],
      ["Speed", "Play"],
      ["Find a node", "Play"],
    ]) {
      await page.getByLabel(focus).press("Space");
      await drawn(page);
      expect(await play()).toBe(face);
    }
    expect(await page.getByLabel("Find a node").inputValue()).toBe(" ");
  });

  test("shows a stepped flow, a chosen sink's active edges, and what it was told", async () => {
    const { flow } = solve(fork, { solver: steppedSolver({ step: "1/4" }) });
    const about = { solver: "stepped", verdict: "Verified.", question: "Is it?", answer: "no" };
    const page = await openPage(reportChunks(flow, { about }));
    expect(await page.locator(".panels").textContent()).toMatch(
      /Is it\?noApproximate IDE.*Verified\.steps.*solverstepped.*step0\.25instantaneous gap0.*rounded to 4 digits/,
    );
    await page.getByLabel("Previous step").click();
    await enter(page, "Find a node", "S");
    await eventually(() => fact(page, "time to a (label)")).toBe("5.75");
    await enter(page, "Find a node", "VB");
    await eventually(() => fact(page, "on a shortest route")).toBe("no");
    await page.getByLabel("Shortest routes").selectOption("Shortest routes to b");
    await eventually(() => fact(page, "on a shortest route")).toBe("yes");
    expect(await fact(page, "for b")).toBe("0.5");
  });

  test("lists the fullest roads if no queue forms", async () => {
    const page = await open(street({ bottleneck: 16 }));
    expect(await page.locator("tr").nth(1).textContent()).toBe("1Große Brücke (e2)63%2");
  });

  test("lists an incident, signs its edge while it lasts, and puts a warning first", async () => {
    const network = street({ changes: [{ start: 4, end: 8, capacity: 0 }] });
    const page = await open(network, { about: { warnings: ["<b>odd"] } });
    expect(await page.locator(".panels").textContent()).toMatch(
      /^Warning: <b>odd.*Incidents.*closed48/,
    );
    await page.getByRole("button", { name: "edge Große Brücke" }).first().click();
    await eventually(() => fact(page, "capacity now")).toBe("0 veh/h");
    // A queue of 10 takes 2 min once the edge opens at time 8, and the edge itself takes 1.
    expect(await fact(page, "travel time")).toBe("7 min");
    expect(await page.locator(".stage .closed").count()).toBe(1);
    await enter(page, "Go to a time", "8");
    await eventually(() => page.locator(".stage .closed").count()).toBe(0);
    await page.getByLabel("What is shown").selectOption("total-delay");
    await eventually(() => page.locator("svg.legend").textContent()).toContain(
      "total delay (veh·h)",
    );
  });

  test("maps the difference between two flows", async () => {
    const before = solve(street()).flow;
    const after = solve(street({ bottleneck: 10, without: ["w7"] })).flow;
    const page = await openPage(comparisonChunks(before, after));
    // 120 veh drive for 4 min, and before wait for 6 min on average.
    expect(await page.locator(".panels").textContent()).toMatch(
      /falls by 60%.*\(min\)104−6.*\(e2\): capacity 300 → 600 veh\/hEdge w7 from 8 to 7: closed.*volume \(veh\)None.*gain most.*from 0 to 4120104−6/,
    );
    await page.getByLabel("What is mapped").selectOption("Change in total wait");
    await eventually(() => page.locator(".changes path").count()).toBe(1);
    expect(await page.locator(".changes path").getAttribute("stroke")).toContain("less");
    expect(await page.locator("tr:has(.flag)").textContent()).toBe("1Große Brücke (e2)7200−720");
  });

  test("gives a comparison's last arrivals as times of day", async () => {
    const meta = { units: { time: "min", volume: "veh", clock: true } };
    const [before, after] = [5, 10].map((bottleneck) => solve(street({ bottleneck, meta })).flow);
    const page = await openPage(comparisonChunks(before, after));
    const cells = await page
      .locator("tr", { hasText: "last arrival" })
      .locator("td")
      .allTextContents();
    expect(cells).toEqual(["last arrival at", "00:28", "00:16", "−12 min"]);
  });

  test.skipIf(!hasData)("shows Sioux Falls and Chicago", async () => {
    expect(await overlappingNames(await open(roads("SiouxFalls", "10")))).toEqual({
      names: 24,
      overlaps: 0,
    });
    const page = await open(roads("ChicagoSketch", "356"));
    await page.getByRole("button", { name: "edge 867" }).click();
    await eventually(() => fact(page, "queue")).toContain("172.556");
    // Work per frame grows with the elements, so they are few however large the network is.
    expect(await page.locator(".stage *").count()).toBeLessThan(200);
  });
});
