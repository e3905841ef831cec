// No text is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { file, open, PAGE, saved, shownText, type, until, verdicts } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

/** @type {Record<string, (page: Page) => Promise<unknown>>} */
const DEPARTURES = {
  "a reload": (page) => page.reload(),
  "Ctrl+Enter and a reload": async (page) => {
    await page.keyboard.press("Control+Enter");
    await page.reload();
  },
  "an example and Back": async (page) => {
    await page.selectOption("#examples", "tour");
    await page.evaluate(() => history.back());
  },
  "Back and Forward": async (page) => {
    await page.evaluate(() => history.back());
    await page.locator(".cm-line", { hasText: /^x <= 7$/ }).waitFor();
    await page.evaluate(() => history.forward());
  },
};

for (const [name, depart] of Object.entries(DEPARTURES)) {
  test(`an edit survives ${name}, however soon`, async (context) => {
    // No timer ever fires, so nothing that waits for one can save the text.
    const before = () => {
      const { setTimeout } = window;
      window.setTimeout = (action, delay) => (delay === 250 ? 0 : setTimeout(action, delay));
    };
    const page = await open(context, "x <= 7", { before });
    await page.evaluate(() => (location.hash = "text=y <= 1"));
    await page.locator(".cm-line", { hasText: "y <= 1" }).waitFor();
    await type(page, " + |y|");
    await depart(page);
    await until(page, /^1 valid$/);
    assert.equal(await shownText(page), "y <= 1 + |y|");
  });
}

test("a later visit opens on the last text, and lists the earlier ones", async (context) => {
  const page = await open(context, "");
  await type(page, "first <= 1");
  await page.selectOption("#examples", "welcome");
  await type(page, "second <= 1");
  const later = await page.context().newPage();
  await page.close();
  await later.goto(PAGE);
  assert.match(await shownText(later), /second <= 1$/);
  await later.selectOption("#examples", await later.locator("option", { hasText: "first <= 1" }).getAttribute("value"));
  assert.equal(await shownText(later), "first <= 1");
});

test("two tabs on one text keep both versions", async (context) => {
  const page = await open(context, "");
  await type(page, "x <= 1");
  const other = await page.context().newPage();
  await other.goto(PAGE);
  await type(other, "2");
  await page.bringToFront();
  await page.waitForFunction(() => Object.values(localStorage).includes("x <= 12"));
  await type(page, "3");
  await page.reload();
  assert.equal(await shownText(page), "x <= 13");
  assert.equal(await page.locator("option", { hasText: "x <= 12" }).count(), 1);
});

test("a link shares the text", async (context) => {
  const page = await open(context, "");
  await type(page, "x + 1 <= x # 100% & more");
  await page.click("#share");
  const other = await open(context);
  await other.goto(await page.evaluate(() => location.href));
  await until(other, /^1 invalid/);
  assert.equal(await shownText(other), "x + 1 <= x # 100% & more");
});

test("a text too long for the address survives a reload", async (context) => {
  const [page, text] = [await open(context, "x <= 7"), "# é é é é é é é é\n".repeat(40_000)];
  await page.setInputFiles("#file", file("long.rz", text));
  await until(page, /^No claims/);
  await type(page, "x <= x");
  await page.reload();
  assert.deepEqual(await verdicts(page), ["valid"]);
  await page.click("#share");
  assert.match(await page.innerText("#notice"), /too long for a link/);
  const copy = await saved(page.locator("#save"));
  assert.ok(copy.name === "long.rz" && copy.text === `${text}x <= x`, copy.name);
});

test("without storage the address keeps a short text, and a long one gets a warning", async (context) => {
  const before = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  };
  const page = await open(context, "x <= 7", { before });
  await type(page, "7");
  await page.reload();
  assert.deepEqual([await shownText(page), await page.textContent("#notice")], ["x <= 77", ""]);
  await page.setInputFiles("#file", file("long.rz", "# a comment\n".repeat(50_000)));
  await page.locator("#notice", { hasText: "cannot keep this text" }).waitFor();
  const asksFirst = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  assert.ok(await asksFirst());
  await saved(page.locator("#save"));
  assert.ok(!(await asksFirst()));
});

test("a file is read however it was saved, and Back restores what it replaced", async (context) => {
  const page = await open(context, "x <= 7");
  const text = "# café\r\nx <= x\r\n";
  const versions = {
    "marked.rz": `\ufeff${text}`,
    "wide.rz": Buffer.from(`\ufeff${text}`, "utf16le"),
    "packed.rz.gz": gzipSync(text),
    "western.rz": Buffer.from(text, "latin1"),
  };
  for (const [name, content] of Object.entries(versions)) {
    await page.setInputFiles("#file", file(name, content));
    await until(page, /^1 valid/);
    assert.equal(await shownText(page), "# café\nx <= x\n", name);
    assert.equal(/Windows-1252/.test((await page.textContent("#notice")) ?? ""), name === "western.rz");
    await page.evaluate(() => history.back());
    await until(page, /^1 invalid/);
  }
  await page.setInputFiles("#file", file("archive.zip", "PK\x03\x04"));
  await page.locator("#notice", { hasText: /archive\.zip.*not a text file/ }).waitFor();
  assert.equal(await shownText(page), "x <= 7");
});

test("a dropped file is opened", async (context) => {
  const page = await open(context, "x <= 7");
  await page.locator(".cm-content").evaluate((editor) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["y <= y"], "dropped.rz"));
    editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await until(page, /^1 valid/);
  assert.equal(await shownText(page), "y <= y");
});
