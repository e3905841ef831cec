// Drives the built page from its file. RIESZ names the program to compare with, and CHROMIUM the browser.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

const PAGE = new URL("../dist/index.html", import.meta.url).href;
const RIESZ = process.env.RIESZ ?? "riesz";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Chromium does not start as root with its sandbox.
  chromiumSandbox: process.getuid?.() !== 0,
});
after(() => browser.close());

/** @typedef {import("playwright-core").Page} Page */

/**
 * Opens the page, and fails the test if it throws or asks for any other address.
 * @param {import("node:test").TestContext} context
 * @param {string} [text]
 */
async function open(context, text, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url() === PAGE || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(text === undefined ? PAGE : `${PAGE}#text=${encodeURIComponent(text)}`);
  return page;
}

/**
 * @param {Page} page
 * @param {RegExp} status
 */
const until = (page, status) => page.locator("#status", { hasText: status }).waitFor();

/** @param {Page} page */
async function verdicts(page) {
  await until(page, /^\d+ (valid|invalid|unknown)/);
  return page.locator("#results > li > b").allTextContents();
}

/** @param {string} name */
const example = (name) => fileURLToPath(new URL(`../../examples/${name}.rz`, import.meta.url));

/** @param {string[]} options */
const riesz = (...options) => spawnSync(RIESZ, options, { encoding: "utf8" });

test("each example gets the program's verdicts, and evidence that the program accepts", async (context) => {
  const page = await open(context);
  const names = await page.locator("#examples option:enabled").allTextContents();
  assert.equal(names[0], "tour");
  for (const name of names) {
    await page.selectOption("#examples", name);
    const lines = riesz("prove", "--json", example(name)).stdout.trim().split("\n");
    assert.deepEqual(await verdicts(page), lines.map((line) => JSON.parse(line).verdict), name);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const checked = riesz("check", example(name), await download.path());
    assert.ok(checked.stdout.includes("accepted") && !checked.stdout.includes("rejected"), name + checked.stdout);
  }
});

test("typing marks an error in place, and mending it gives a drawing", async (context) => {
  const page = await open(context, "");
  await page.locator("#text").pressSequentially("# 😀\nx * y <= 1");
  await until(page, /^1 error/);
  assert.equal(await page.locator("mark.error").textContent(), "x * y");
  await page.locator("#remarks button").press("Enter");
  await page.keyboard.type("<>x");
  assert.deepEqual(await verdicts(page), ["invalid"]);
  assert.equal(await page.locator("mark").count(), 0);
  assert.ok((await page.locator("#results svg rect").count()) > 0);
});

test("the keyboard reaches a derivation, on a narrow screen", async (context) => {
  const page = await open(context, "<>x \\/ <>y <= <>(x \\/ y)\n<>^6 x <= x", { width: 360, height: 640 });
  await verdicts(page);
  const focused = () => page.evaluate(() => document.activeElement?.textContent);
  for (let presses = 0; presses < 12 && (await focused()) !== "Derivation"; presses++) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match((await page.locator(".derivation").textContent()) ?? "", /init.*dia/s);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a proof is shown under the names of its definitions", async (context) => {
  const page = await open(context, "let T(v) = r + <>v/2\nu <= v => T(u) <= T(v)");
  await verdicts(page);
  await page.getByText("Proof", { exact: true }).click();
  assert.match((await page.locator(".proof").textContent()) ?? "", /T\(u\) <= T\(v\) +by \(1\) under <>/);
});

test("a long search can be stopped, and the page goes on", async (context) => {
  const points = Array.from({ length: 20 }, (_, number) => `x${number}`);
  const apart = points.flatMap((a, at) => points.slice(at + 1).map((b) => `|${a} - ${b}| >= 1`));
  const page = await open(context, `x <= x\n${apart.join(", ")} => max(${points}) - min(${points}) >= 19`);
  await page.locator("#results > .valid").waitFor();
  await page.click("#stop");
  await until(page, /^Stopped/);
  assert.deepEqual(await page.locator("#results > li > b").allTextContents(), ["valid", "stopped"]);
  await page.fill("#text", "x <= |x|");
  assert.deepEqual(await verdicts(page), ["valid"]);
});

test("a link shares the text, and text stays text", async (context) => {
  const text = "x >= 0 => <img>x <= x # </script><img src=x onerror=alert(1)> 100% & é\n";
  const page = await open(context, "");
  await page.fill("#text", text);
  await page.click("#share");
  const other = await open(context);
  await other.goto(page.url());
  await until(other, /^1 invalid/);
  assert.equal(await other.inputValue("#text"), text);
  assert.match((await other.locator("svg").textContent()) ?? "", /<img>/);
  await other.fill("#text", 'include "<img src=x>"');
  await until(other, /^1 error/);
  assert.equal(await other.locator("img").count(), 0);
});

test("going back restores what an example replaced", async (context) => {
  const page = await open(context, "x <= 7");
  await page.selectOption("#examples", "tour");
  await page.goBack();
  await until(page, /^1 invalid/);
  assert.equal(await page.inputValue("#text"), "x <= 7");
});
