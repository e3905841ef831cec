// Building a derivation step by step.

import assert from "node:assert/strict";
import { test } from "node:test";

import { file, NARROW, open, riesz, saved } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * @param {import("node:test").TestContext} context
 * @param {string} claim
 */
async function build(context, claim, options = {}) {
  const page = await open(context, claim, options);
  await page.getByText("Build a derivation yourself").click();
  await page.locator("#offers button").first().waitFor();
  return page;
}

/**
 * Waits until the open goals are these.
 * @param {Page} page
 * @param {string[]} goals
 */
const reach = (page, ...goals) =>
  page.waitForFunction((goals) => [...document.querySelectorAll(".hypersequent")].map((it) => it.textContent).join() === goals.join(), goals);

/**
 * @param {Page} page
 * @param {string} label
 */
const use = (page, label) => page.locator("#offers button", { has: page.getByText(label, { exact: true }) }).first().click();

/**
 * @param {Page} page
 * @param {RegExp} text
 */
const progress = (page, text) => page.locator("#progress", { hasText: text }).waitFor();

test("a student derives a claim by hand, and the program accepts the result", async (context) => {
  const claim = "mine: (2x) \\/ -x >= 0";
  const page = await build(context, claim, { viewport: NARROW });
  await page.locator(".hypersequent").getByText("1.(0)").click();
  await page.locator("#offers b", { hasText: "M" }).waitFor();
  assert.deepEqual(await page.locator("#offers b").allTextContents(), ["0", "M"]);
  for (const [rule, goal] of [["0", "⊢ 1.(2x ⊔ x̄)"], ["⊔", "⊢ 1.(2x) | ⊢ 1.x̄"], ["×", "⊢ 2.x | ⊢ 1.x̄"]]) {
    await use(page, rule);
    await reach(page, goal);
  }
  await page.getByRole("button", { name: "Sequent 2" }).click();
  await page.locator("#factor").press("Enter");
  await reach(page, "⊢ 2.x | ⊢ 2.x̄");
  for (const rule of ["S", "ID", "INIT"]) await use(page, rule);
  await progress(page, /^Done. The kernel has checked all 7 steps/);
  assert.ok(await page.locator("#builder").evaluate((dialog) => dialog.scrollWidth <= dialog.clientWidth));
  assert.match(riesz("check", file("mine.rz", claim), (await saved(page.locator("#save-derivation"))).path).stdout, /^accepted mine/);
});

test("a goal that has become false shows its countermodel, until it is undone", async (context) => {
  const page = await build(context, "|- <>x ; |- -<>x");
  await use(page, "W");
  await progress(page, /1 false/);
  assert.match(await page.innerText("#goals"), /This goal is false.*at s0 the largest sum is -1/s);
  assert.equal(await page.locator("#goals svg").count(), 1);
  await page.click("#hint");
  await page.locator("#problem", { hasText: "no rule can help" }).waitFor();
  assert.match(riesz("check", (await saved(page.locator("#save-derivation"))).path).stdout, /^open/);
  await page.click("#undo");
  await reach(page, "⊢ 1.◇x | ⊢ 1.◇x̄");
});

test("hints lead to the end", async (context) => {
  const page = await build(context, "<>x <= <>|x|");
  for (let count = 2; count < 20 && (await page.isEnabled("#hint")); count++) {
    await page.click("#hint");
    await page.locator("#offers", { hasText: "Hint" }).locator("button").click();
    await page.waitForFunction((count) => document.querySelectorAll("#built-tree .step").length === count || document.querySelector("#hint").disabled, count);
  }
  await progress(page, /^Done/);
});

test("T and CAN name what is wrong with their arguments, and the rest is closed", async (context) => {
  const page = await build(context, "x \\/ y = y \\/ x");
  await page.selectOption("#roots", { label: "Inequality 2 of 2" });
  await reach(page, "⊢ 1.(x ⊔ y), 1.(ȳ ⊓ x̄)");
  for (const [id, value, problem] of [["factor", "-1", "must be positive"], ["factor", "two", "not a number"], ["term", "x*y", "In the term"]]) {
    await page.fill(`#${id}`, value);
    await page.press(`#${id}`, "Enter");
    await page.locator("#problem", { hasText: problem }).waitFor();
  }
  await page.fill("#term", "<>z");
  await page.press("#term", "Enter");
  await reach(page, "⊢ 1.(x ⊔ y), 1.(ȳ ⊓ x̄), 1.◇z, 1.◇z̄");
  await page.click("#complete");
  await progress(page, /^Done/);
  assert.equal(await page.locator("#built-tree .rule").last().textContent(), "CAN");
});

test("the work survives a reload", async (context) => {
  const page = await build(context, "|- x ; |- -x");
  await use(page, "S");
  await reach(page, "⊢ 1.x, 1.x̄");
  await page.reload();
  await page.getByText("Build a derivation yourself").click();
  await reach(page, "⊢ 1.x, 1.x̄");
  await page.click("#undo");
  await reach(page, "⊢ 1.x | ⊢ 1.x̄");
});
