import assert from "node:assert/strict";
import { test } from "node:test";

import { example, isInView, NARROW, open, riesz, saved, shownText, type, until, verdicts } from "./browser.js";

const LONG = Array.from({ length: 120 }, (_, line) => `c${line + 1}: x <= x + ${line}`).join("\n");

test("each example gets the program's verdicts, evidence that it accepts, and a proof of each valid claim", async (context) => {
  const page = await open(context);
  const names = await page.locator("#examples option:enabled").allTextContents();
  assert.ok(names[0] === "welcome" && names.length > 10);
  for (const name of names) {
    await page.selectOption("#examples", name);
    const expected = riesz("prove", "--json", example(name)).stdout.trim().split("\n").map((line) => JSON.parse(line).verdict);
    assert.deepEqual(await verdicts(page), expected, name);
    const checked = riesz("check", example(name), (await saved(page.locator("#download"))).path);
    assert.ok(checked.stdout.includes("accepted") && !checked.stdout.includes("rejected"), name + checked.stdout);

    const proofs = page.locator("#results > li > details", { has: page.getByText("Proof", { exact: true }) });
    await proofs.evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    await page.waitForFunction(() => [...document.querySelectorAll("details[open] > div")].every((it) => !/^(Working…)?$/.test(it.textContent)));
    const shown = await proofs.filter({ has: page.locator(".proof, .derivation") }).count();
    assert.equal(shown, expected.filter((verdict) => verdict === "valid").length, name);
    assert.doesNotMatch(await page.innerText("#output"), /--json|`riesz|not worked out/);
  }
});

test("a claim typed below the opening text means what it says", async (context) => {
  const page = await open(context);
  await type(page, "x <= 1");
  assert.deepEqual(await verdicts(page), ["valid", "invalid", "invalid"]);
  await page.selectOption("#examples", "tour");
  await type(page, "x <= 1");
  assert.equal((await verdicts(page)).at(-1), "invalid");
});

test("a claim that is meant to be false fails if it holds", async (context) => {
  const page = await open(context, "a: expect invalid x <= 0\nexpect invalid x <= x\nx <= x");
  assert.deepEqual(await verdicts(page), ["invalid as expected", "valid but expected invalid", "valid"]);
  assert.equal(await page.textContent("#status"), "1 valid, 1 valid but expected invalid, 1 invalid as expected");
  assert.deepEqual(await page.locator(".cm-gutterElement.invalid").allTextContents(), ["2"]);
  assert.deepEqual(await page.locator(".token-keyword").allTextContents(), ["expect invalid", "expect invalid"]);
});

test("typing marks an error in place, and mending it gives a drawing", async (context) => {
  const page = await open(context, "# 😀\n");
  await type(page, "x * y <= 1");
  await until(page, /^1 error/);
  assert.equal((await page.locator(".cm-lintRange-error").allTextContents()).join(""), "x * y");
  await page.locator("#remarks button").press("Enter");
  await page.keyboard.type("<>x");
  assert.deepEqual(await verdicts(page), ["invalid"]);
  assert.equal(await page.locator(".cm-lintRange").count(), 0);
  assert.equal(await page.textContent(".cm-gutterElement.invalid"), "2");
  assert.ok((await page.locator("#results svg rect").count()) > 0);
});

test("the editor colours words only where they are keywords", async (context) => {
  const page = await open(context, "count n # all\nlaw: <a>count <= 2*max(expect, letter)");
  const coloured = (/** @type {string} */ kind) => page.locator(`.token-${kind}`).allTextContents();
  await verdicts(page);
  const kinds = await Promise.all(["keyword", "labelName", "comment", "operator", "number"].map(coloured));
  assert.deepEqual(kinds, [["count", "max"], ["law:"], ["# all"], ["<a>", "<="], ["2"]]);
});

for (const viewport of [undefined, NARROW]) {
  test(`a result leads to its line, and an edit to its result, ${viewport ? "on a narrow screen" : "side by side"}`, async (context) => {
    const page = await open(context, LONG, { viewport });
    await verdicts(page);
    await page.getByRole("button", { name: "c51, line 51" }).click();
    await page.locator(".cm-line", { hasText: "c51:" }).waitFor();
    await page.waitForFunction(() => getSelection().toString() === "x <= x + 50");
    assert.ok(await isInView(page.locator(".cm-line", { hasText: "c51:" }), ".cm-scroller"));
    await type(page, "\n<>x <= x");
    await until(page, /^120 valid, 1 invalid/);
    assert.ok(await isInView(page.locator("#results > .invalid"), "#output"));
  });
}

test("every Tab stop can be seen, and the keyboard reaches a derivation", async (context) => {
  const page = await open(context, "<>x \\/ <>y <= <>(x \\/ y)\n<>^6 x <= x", { viewport: NARROW });
  await verdicts(page);
  const stops = [];
  while (stops.length < 15 && stops.at(-1) !== "Derivation") {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  const input = ["Help", "Examples and earlier texts", "Open", "Save", "Copy link", "Claims, one on each line"];
  assert.deepEqual(stops, [...input, "Save evidence", "Line 1", "Proof", "Derivation"]);
  await page.keyboard.press("Enter");
  assert.match((await page.locator(".derivation").textContent()) ?? "", /INIT.*⊢ 1\.x, 1\.x̄ID.*◇/s);
});

test("explanations wrap on a narrow screen, and proofs keep the names of definitions", async (context) => {
  const text = "let T(v) = reward + <>v/2\nu <= v => T(u) <= T(v)\nfirst_amount + second_amount <= 1000000 + <>third_amount";
  const page = await open(context, text, { viewport: NARROW });
  await verdicts(page);
  await page.getByText("Proof", { exact: true }).click();
  assert.match((await page.locator(".proof").textContent()) ?? "", /T\(u\) <= T\(v\) +by \(1\) under <>/);
  const overflows = (/** @type {Element[]} */ parts) => parts.filter((it) => it.scrollWidth > it.clientWidth).length;
  assert.equal(await page.locator("html, #output, #output .words, .proof").evaluateAll(overflows), 0);
});

test("a wide tree opens at its conclusion, and folds", async (context) => {
  const page = await open(context, "|a + b + c + d| <= |a| + |b| + |c| + |d|\n<>^100 x <= <>^100 |x|", { viewport: NARROW });
  await verdicts(page);
  for (const row of await page.locator("#results > li").all()) {
    await row.getByText("Derivation", { exact: true }).click();
    const [steps, root] = [row.locator(".step"), row.locator(".derivation > .column > .step > span").last()];
    await root.waitFor();
    await row.locator(".derivation").evaluate((frame) => frame.scrollIntoView({ block: "end" }));
    await page.waitForFunction((frame) => frame.scrollLeft + frame.scrollTop > 0, await row.locator(".derivation").elementHandle());
    assert.ok(await isInView(root, ".derivation"));
    const drawn = await steps.count();
    await row.locator(".derivation > .column > .rule").last().click();
    assert.equal(await steps.count(), 1);
    await page.keyboard.press("Enter");
    assert.equal(await steps.count(), drawn);
    assert.match(riesz("check", (await saved(row.getByText("Save as text"))).path).stdout, /^accepted/);
  }
  await page.getByText("◇ ⋯").click();
  await page.locator("#results > li").last().getByText("INIT").waitFor();
});

test("only what a claim has is offered", async (context) => {
  const page = await open(context, "x <= |x|\nx >= 0 => <>x >= 0\n|- x ; |- -sqrt(2)*x\nx <= 0");
  await verdicts(page);
  const rows = await page.locator("#results > li").all();
  assert.deepEqual(await Promise.all(rows.map((row) => row.locator("summary, .link").allTextContents())), [
    ["Proof", "Derivation", "Build a derivation yourself"],
    ["Proof"],
    ["Proof", "Derivation"],
    [],
  ]);
});

test("a countermodel that is cut short can be seen whole", async (context) => {
  const variables = Array.from({ length: 70 }, (_, number) => `x${number}`);
  const page = await open(context, `${variables.join(" + ")} <= 0`);
  await verdicts(page);
  assert.doesNotMatch(await page.innerText("#results .words"), /x69|--json|pipe/);
  await page.getByText("The whole countermodel").click();
  await page.locator("details .words", { hasText: "x69 = " }).waitFor();
});

test("text stays text", async (context) => {
  const text = "x >= 0 => <img>x <= x # </script><img src=x onerror=alert(1)> 100% & é\n";
  const page = await open(context, text);
  await until(page, /^1 invalid/);
  assert.equal(await shownText(page), text);
  assert.match((await page.locator("svg").textContent()) ?? "", /<img>/);
  await type(page, 'include "<img src=x>"');
  await until(page, /^1 error/);
  assert.match(await page.innerText("#remarks"), /paste your own definitions/);
  assert.equal(await page.locator("img").count(), 0);
});

test("the help says what valid means, and its samples are valid", async (context) => {
  const page = await open(context, "");
  await page.click("#show-help");
  assert.match(await page.innerText("#help dl"), /valid\s+The claim holds at every state of every finite chain/);
  const samples = await page.locator("#help pre").allTextContents();
  assert.ok(samples.length > 20);
  for (const sample of samples) {
    const run = riesz("prove", "-e", sample.replace("library/", `${example("library/loops").slice(0, -"loops.rz".length)}`));
    assert.deepEqual([run.status, run.stderr], [0, ""], sample + run.stdout);
  }
});
