import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { parseFlow } from "@ideflow/network";
import { preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { drawn, eventually, hasBrowser, launch, watchedPage } from "../../../test/browser.js";
import { root } from "../../../test/data.js";
import { readPage } from "../../../test/markdown.js";

const VERIFIED = "Verified: the flow is an IDE, checked exactly.";

describe.skipIf(!hasBrowser)("the playground in Chromium", () => {
  let [browser, server] = [];
  beforeAll(async () => {
    server = await preview({
      root: join(root, "apps/docs"),
      configFile: false,
      preview: { host: "127.0.0.1", port: 0 },
    });
    browser = await launch();
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  async function open(fragment = "", options = {}) {
    const [origin] = server.resolvedUrls.local;
    const page = await watchedPage(browser, origin, options);
    await page.goto(`${origin}playground.html${fragment}`);
    const says = (role, text) =>
      eventually(() => page.locator(`.playground [role=${role}]`).first().innerText()).toMatch(
        text,
      );
    const button = (name) => page.getByRole("button", { name, exact: true });
    const field = (name) => page.getByLabel(name, { exact: true });
    const press = (name) => button(name).click();
    const enter = async (name, text) => {
      await field(name).fill(text);
      await field(name).press("Enter");
    };
    const download = async (what) => {
      const [file] = await Promise.all([page.waitForEvent("download"), press(`Download ${what}`)]);
      return readFileSync(await file.path(), "utf8");
    };
    const add = (name, text) =>
      page
        .locator("input[type=file]")
        .setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });
    return { page, says, button, field, press, enter, download, add };
  }

  test("a two-sink network is drawn and solved, and its link gives the same flow", async () => {
    const { page, says, field, press, enter, download } = await open();
    await field("Start from").selectOption("blank");
    await says("status", "No demand");
    const drag = async (from, to) => {
      await drawn(page);
      const { x, y } = await page.getByRole("application").boundingBox();
      await page.mouse.move(x + from[0], y + from[1]);
      await page.mouse.down();
      await page.mouse.move(x + to[0], y + to[1], { steps: 2 });
      await page.mouse.up();
    };
    const [a, b, c, d] = [
      [50, 140],
      [200, 140],
      [380, 60],
      [380, 220],
    ];
    await press("Add node");
    for (const spot of [a, b, c]) await drag(spot, spot);
    await press("Add edge");
    await drag(a, b);
    await enter("Transit time", "1/3");
    await drag(b, c);
    await drag(b, d);
    await press("Move");
    await drag(a, [50, 100]);
    for (const [i, sink] of ["c", "d"].entries()) {
      await press("Add inflow");
      await field(`Sink of inflow ${i + 1}`).selectOption(sink);
    }
    await enter("Rate of inflow 2", "1");
    await field("Tie-break").selectOption("last");
    await says("status", `${VERIFIED} 2 sinks`);

    // A volume of 12 passes the first edge at rate 1, and the last of it needs 1/3 + 1 more.
    const flow = await download("flow");
    const { network, terminationTime } = parseFlow(flow);
    expect([network.sinks, `${terminationTime}`]).toEqual([["c", "d"], "40/3"]);

    await press("Copy link");
    const colleague = await open(new URL(await field("Link").inputValue()).hash);
    await colleague.says("status", VERIFIED);
    expect(await colleague.download("flow")).toBe(flow);
    expect(await colleague.field("Tie-break").inputValue()).toBe("last");
  });

  test("the keyboard edits, the text and the drawing stay in step, and undo goes back", async () => {
    const { page, says, button, field, press } = await open();
    await says("status", VERIFIED);
    const { y, height } = await button("Play").boundingBox();
    expect(y + height).toBeLessThan(700);

    await button("Node centre").focus();
    for (const key of ["Tab", "Tab", "Tab", "Enter", "Tab"]) await page.keyboard.press(key);
    await page.keyboard.type("0\n");
    await says("alert", "The capacity must be positive");
    await field("Capacity").fill("100/3");
    await button("Node ferry").click();
    for (const key of ["e", "n", "ArrowDown", "Delete", "Control+z"])
      await page.keyboard.press(key);
    await press("JSON");
    const text = await field("Network file").inputValue();
    expect(text).toMatch(/"bridge".*"100\/3".*8\.5.*"ferry-a"/s);

    await field("Network file").fill(text.replace('"edges"', '"edgs"'));
    await says("alert", 'did you mean "edges"?');
    expect(await page.locator(".playground").innerText()).not.toMatch(/Verified|Play\b/);
    await field("Network file").fill(text.replaceAll("junction", "square"));
    await press("Drawing");
    await button("Node square").waitFor();
    while (await button("Undo").isEnabled()) await press("Undo");
    await eventually(() => field("Start from").inputValue()).toBe("rush-hour");
    await says("status", VERIFIED);
  });

  test("Solve solves what the form shows: files added one by one, a flow, a problem", async () => {
    const { page, says, field, press, download, add } = await open();
    await says("status", VERIFIED);
    await add("inflows.csv", "node;start;end;rate\ns;0;4;2");
    await says("status", "No network yet");
    await add("roads.csv", "from;to;capacity;time\ns;t;1;1,5");
    await says("alert", "“Sink”");
    await field("Sink").fill("t");
    await press("Solve");
    await says("status", VERIFIED);
    const flow = await download("flow");
    expect(`${parseFlow(flow).terminationTime}`).toBe("19/2");
    expect(await download("report")).toContain(VERIFIED);

    await field("Start from").selectOption("formula");
    await field("Problem").selectOption("avoid-edge");
    await press("Solve");
    await says("status", "avoid an edge? This one answers");

    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "flow.json"));
        return transfer;
      },
      flow.replace('["0", "2"]', '["0", "1"]'),
    );
    await page.locator(".playground").dispatchEvent("drop", { dataTransfer });
    await says("status", "Not an IDE");
  });

  test("an incident is added, changed and removed, in a file with a profile", async () => {
    const { page, says, field, press, enter, download } = await open();
    const lastArrival = async () => {
      await says("status", VERIFIED);
      return `${parseFlow(await download("flow")).terminationTime}`;
    };
    await press("JSON");
    await field("Network file").fill(
      JSON.stringify({
        sink: "t",
        edges: [{ id: "road", from: "s", to: "t", capacity: 1, transitTime: 1 }],
        profiles: [{ id: "peak", periods: [{ start: 0, end: 6, rate: 0.5 }] }],
        inflows: [{ node: "s", profile: "peak", factor: 1 }],
      }),
    );
    await press("Drawing");
    await enter("Factor of inflow 1", "2");
    await page.locator(".drawing .edge").focus();

    // The road is full for 6 units of time, so all that it loses in capacity delays the last arrival.
    await press("Add incident");
    expect(await lastArrival()).toBe("9");
    await enter("Capacity of incident 1", "1/4");
    expect(await lastArrival()).toBe("17/2");
    await press("Remove incident 1");
    expect(await lastArrival()).toBe("7");
  });

  test("a long run shows progress, and Cancel ends it", async () => {
    const { says, field, press } = await open();
    await field("Start from").selectOption("oscillator");
    await press("JSON");
    const text = await field("Network file").inputValue();
    await field("Network file").fill(text.replace('"end": "20"', '"end": "1e9"'));
    // Otherwise an approximate solver would take over after some time, and might finish.
    await field("Arithmetic").selectOption("exact");
    await press("Solve");
    await says("status", /\d+ phases/);
    await press("Cancel");
    await says("status", /cancelled/i);
  });

  test("bad links get a message, and a narrow screen has room for everything", async () => {
    const narrow = { viewport: { width: 380, height: 800 }, colorScheme: "dark" };
    const { page, says } = await open("#network=eJw", narrow);
    await says("alert", "this link is damaged");
    const follow = (network) => {
      const packed = deflateSync(JSON.stringify({ network, settings: {} })).toString("base64url");
      // The page may write its last network into the address before it hears of the new link.
      return page.evaluate((hash) => {
        const { href } = location;
        location.assign(hash);
        history.replaceState(history.state, "", href);
      }, `#network=${packed}`);
    };
    await follow(" ".repeat(10_000_000));
    await says("alert", "holds more than a link may");
    await follow(readPage("examples/braess.json").replaceAll("home", "<img src=x>"));
    await says("status", VERIFIED);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });
});
