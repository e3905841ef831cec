// Work that is stopped, crashes, or runs out of memory.

import assert from "node:assert/strict";
import { test } from "node:test";

import { file, IS_FIREFOX, launch, open, riesz, saved, type, until, verdicts, words } from "./browser.js";

const POINTS = Array.from({ length: 20 }, (_, number) => `x${number}`);
const APART = POINTS.flatMap((a, at) => POINTS.slice(at + 1).map((b) => `|${a} - ${b}| >= 1`));
const SLOW = `${APART.join(", ")} => max(${POINTS}) - min(${POINTS}) >= 19`;
/** Each step makes the numbers longer. */
const GREEDY = "iterate(20000, U = x, <>U*2^64) <= 1";
/** Its countermodel has a value for each of many variables, at each of many states. */
const WIDE = `<>^30000 (${Array.from({ length: 4000 }, (_, number) => `x${number}`).join(" + ")}) <= 0`;
/** Its countermodel has more pairs of a state and a term than 32 bits can count. */
const DEEP = "<>^70000 x <= 0";

test("after Stop the evidence says that it is partial, and going on takes the other claims first", async (context) => {
  const text = `x <= x\n${SLOW}\nx <= 0`;
  const page = await open(context, text);
  await page.locator("#results > .valid").waitFor();
  await page.click("#stop");
  await until(page, /^Stopped, with 2 claims left/);
  assert.deepEqual(await words(page), ["valid", "stopped", "stopped"]);
  assert.equal(await page.textContent("#download"), "Save partial evidence (1 of 3)");
  await page.click("#resume");
  await page.locator("#results > .invalid").waitFor();
  await page.keyboard.press("Escape");
  await until(page, /^Stopped, with 1 claim left/);
  const evidence = await saved(page.locator("#download"));
  assert.equal(evidence.name, "partial-evidence.jsonl");
  assert.match(riesz("check", file("slow.rz", text), evidence.path).stdout, /2 accepted, 1 rejected/);
});

test("a long search holds up neither a proof nor the claim that is being typed", async (context) => {
  const page = await open(context, `x <= |x|\n${SLOW}\n`);
  await page.getByText("Proof", { exact: true }).click();
  await page.locator(".proof").waitFor();
  await type(page, "y <= 0");
  await page.locator("#results > .invalid").waitFor();
  assert.equal((await words(page))[1], "waiting");
});

test("a crashed worker costs one claim", async (context) => {
  // The prover has no second claim at this position, and its panic is a trap.
  const before = () => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.kind === "decide" && message.details[1] === 1) message.details[1] = 99;
      postMessage.call(this, message);
    };
  };
  const page = await open(context, "x <= x\ny <= y\nz <= 0", { before });
  assert.deepEqual(await verdicts(page), ["valid", "unknown", "invalid"]);
  assert.match(await page.innerText("#results > .unknown"), /the prover crashed/);
  assert.equal(await page.textContent("#download"), "Save partial evidence (2 of 3)");
});

test("a claim past the memory limit is unknown, and the next is decided", async (context) => {
  const page = await open(context, [GREEDY, WIDE, DEEP, "x <= x"].join("\n"));
  assert.deepEqual(await verdicts(page), ["unknown", "unknown", "unknown", "valid"]);
  assert.deepEqual(await page.locator("#results .words").allTextContents(), Array(3).fill("memory limit"));
});

test("so is one past what the browser gives", { skip: IS_FIREFOX && "only Chromium has such a flag" }, async (context) => {
  const browser = await launch(["--js-flags=--wasm-max-mem-pages=2000"]);
  context.after(() => browser.close());
  const page = await open(context, `${GREEDY}\nx <= x`, { browser });
  assert.deepEqual(await verdicts(page), ["unknown", "valid"]);
  assert.match(await page.innerText("#results > .unknown"), /too little memory/);
});
