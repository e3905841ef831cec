// Drives the built page from its file. RIESZ names the program to compare with. FIREFOX names the browser, or else CHROMIUM.
//
// Playwright stays at 1.64, since later versions send a command that Debian's Firefox does not know.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { chromium, firefox } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
export const IS_FIREFOX = Boolean(process.env.FIREFOX);
export const NARROW = { width: 360, height: 640 };
const PATIENCE = 120_000;

const folder = mkdtempSync(join(tmpdir(), "riesz-page-"));
const downloads = mkdtempSync(join(folder, "downloads-"));
after(() => rmSync(folder, { recursive: true }));

/** @param {string[]} flags for Chromium */
export function launch(flags = []) {
  if (IS_FIREFOX) {
    const firefoxUserPrefs = {
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      // The panel would take the keyboard.
      "browser.download.alwaysOpenPanel": false,
      "network.dns.disabled": true,
    };
    return firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX, downloadsPath: downloads, firefoxUserPrefs });
  }
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    // Chromium does not start as root with its sandbox.
    chromiumSandbox: process.getuid?.() !== 0,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND", ...flags],
  });
}

const shared = await launch();
after(() => shared.close());

/**
 * Opens the page for a new visitor, and fails the test if it throws or asks for any other address.
 * @param {import("node:test").TestContext} context
 * @param {string} [text]
 * @param {{viewport?: {width: number, height: number}, browser?: import("playwright-core").Browser, before?: () => void}} options
 */
export async function open(context, text, { viewport = { width: 1280, height: 800 }, browser = shared, before } = {}) {
  const visitor = await browser.newContext({ viewport });
  /** @type {string[]} */
  const faults = [];
  visitor.setDefaultTimeout(PATIENCE);
  visitor.on("weberror", (error) => faults.push(error.error().message));
  visitor.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
  context.after(async () => {
    if (browser.isConnected()) await visitor.close();
    assert.deepEqual(faults, []);
  });
  if (before) await visitor.addInitScript(before);
  const page = await visitor.newPage();
  await page.goto(text === undefined ? PAGE : `${PAGE}#text=${encodeURIComponent(text)}`);
  return page;
}

/**
 * @param {Page} page
 * @param {RegExp} status
 */
export const until = (page, status) => page.locator("#status", { hasText: status }).waitFor();

/** @param {Page} page */
export const words = (page) => page.locator("#results > li > b").allTextContents();

/** @param {Page} page */
export async function verdicts(page) {
  await until(page, /^\d+ (valid|invalid|unknown)/);
  return words(page);
}

/**
 * Types at the end of the text.
 * @param {Page} page
 * @param {string} text
 */
export async function type(page, text) {
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.type(text);
}

/**
 * A short text, all of which the editor draws.
 * @param {Page} page
 */
export const shownText = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

/**
 * Clicks, and gives the name, the path and the text of the file that the browser then saves.
 * @param {import("playwright-core").Locator} control
 */
export async function saved(control) {
  const path = join(mkdtempSync(join(folder, "saved-")), "file");
  let name;
  if (IS_FIREFOX) {
    // Playwright hears of no download in Firefox.
    await control.click();
    const isWhole = (/** @type {string[]} */ names) => names.length === 1 && !names[0].endsWith(".part") && statSync(join(downloads, names[0])).size > 0;
    for (let waited = 0; waited < PATIENCE && !isWhole(readdirSync(downloads)); waited += 50) await pause(50);
    [name] = readdirSync(downloads);
    renameSync(join(downloads, name), path);
  } else {
    const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
    name = download.suggestedFilename();
    await download.saveAs(path);
  }
  return { name, path, text: readFileSync(path, "utf8") };
}

/**
 * Writes a file, and gives its path.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** @param {string[]} options */
export const riesz = (...options) => spawnSync(process.env.RIESZ ?? "riesz", options, { encoding: "utf8" });

/** @param {string} name */
export const example = (name) =>
  fileURLToPath(new URL(name === "welcome" ? "../page/welcome.rz" : `../../examples/${name}.rz`, import.meta.url));

/**
 * Whether all of an element's first line is within the part of its frame that is on the screen.
 * @param {import("playwright-core").Locator} inner
 * @param {string} frame a selector
 */
export const isInView = (inner, frame) =>
  inner.evaluate((element, frame) => {
    const [own, outer] = [element, element.closest(frame)].map((it) => it.getBoundingClientRect());
    return own.top >= outer.top - 1 && own.top + 15 <= Math.min(outer.bottom, innerHeight) && own.left >= outer.left - 1 && own.right <= outer.right + 1;
  }, frame);
