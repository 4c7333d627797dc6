import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { describeWith, parsebook, scratch } from "../support/tools.js";

const PAGES = ["index.html", ...readdirSync("notebooks/source").map((name) => name.replace(".md", ".html"))];

describeWith(["chromium"], "the exported course, opened from disk", () => {
  let browser, site;
  const troubles = [];
  beforeAll(async () => {
    site = scratch();
    expect(parsebook(["export", "notebooks", "--out", site]).stderr).not.toContain("warning");
    browser = await launchBrowser();
  });
  afterEach(() => expect(troubles.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  async function open(name, options = {}, folder = site) {
    const page = await browser.newPage({ offline: true, ...options });
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("request", (request) => /^(file|data):/.test(request.url()) || troubles.push(request.url()));
    await page.goto(pathToFileURL(join(folder, name)).href);
    return page;
  }

  it("leads from the contents through every chapter, by links that all arrive", async () => {
    const page = await open("index.html");
    const [links, anchors] = [[], new Set()];
    const survey = async () => {
      const [hrefs, ids] = await page.evaluate(() => [
        [...document.links].map((a) => a.href),
        [...document.querySelectorAll("[id]")].map((e) => e.id),
      ]);
      links.push(...hrefs.filter((href) => href.startsWith("file:")).map(decodeURI));
      for (const id of ["", ...ids]) anchors.add(decodeURI(page.url()) + (id && `#${id}`));
    };
    await survey();
    for (const [i, name] of PAGES.slice(1).entries()) {
      await page
        .locator(i === 0 ? ".contents a" : "a[rel=next]")
        .first()
        .click();
      await page.waitForURL(`**/${name}`);
      await survey();
    }
    expect(links.filter((href) => !anchors.has(href))).toEqual([]);
  });

  it("finds a word, typed without its accents", async () => {
    const page = await open("index.html");
    await page.getByRole("searchbox").fill("levy rozklad");
    await page.locator(".results a", { hasText: "Top-down" }).click();
    await page.waitForURL("**/07-top-down-parsing.html#terms");
    expect(await page.locator(":target").innerText()).toBe("Terms");
  });

  it.each([[[]], [["--no-execute", "--single"]]])("steps through a parse, when exported with %j", async (words) => {
    const folder = scratch();
    parsebook(["export", "notebooks/07-top-down-parsing.ipynb", "--out", folder, ...words]);
    const stepper = (await open("07-top-down-parsing.html", {}, folder)).locator(".pb-stepper").first();
    await stepper.getByRole("button", { name: "End" }).click();
    expect(await stepper.locator("td[data-lit]").innerText()).toBe("accept");
  });

  it("runs nothing from a drawing that an untrusted notebook puts in a stepper", async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" onload="window.ran=1"><image href="x" onerror="window.ran=1"/><text>kept</text></svg>';
    const source = `<div class="pb-stepper"><img class="pb-drawing" src="data:image/svg+xml;base64,${btoa(svg)}"></div>`;
    const cwd = scratch({ "a.md": source });
    parsebook(["export", "a.md", "--out", ".", "--no-execute"], { cwd });
    const page = await open("a.html", {}, cwd);
    expect(await page.locator("svg").innerHTML()).toBe("<text>kept</text>");
    expect(await page.evaluate("window.ran")).toBeUndefined();
  });

  const LOOKS = {
    "wide and light": { colorScheme: "light" },
    "narrow and dark": { colorScheme: "dark", viewport: { width: 375, height: 700 } },
  };
  // axe-core is slow, and all pages share their styles, so the pages take the two looks in turn.
  it.each(PAGES.map((name, i) => [name, Object.keys(LOOKS)[i % 2]]))(
    "%s, %s, has no serious finding of axe-core, and fits at both widths",
    async (name, look) => {
      const page = await open(name, LOOKS[look]);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
      for (const width of [375, 1280]) {
        await page.setViewportSize({ width, height: 700 });
        expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth")).toBe(0);
      }
      await page.close();
    },
  );
});
