// The page never takes a pasted text for another element in silence.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Site, copied, press, settled, text } from "./browser.js";

/** @import { Page } from "playwright-core" */

const site = await Site.start();
after(() => site.stop());

/**
 * Replaces what the box holds by the clipboard.
 * @param {Page} page
 * @returns {Promise<void>}
 */
async function paste(page) {
  await press(page, "Clear");
  await page.keyboard.press("ControlOrMeta+V");
  await settled(page);
}

test("the reading in force is shown, noted and dropped", () => site.visit("#word=[1,1,-4]", async (page) => {
  await page.getByRole("button", { name: /read it as ints/ }).click();
  assert.equal(await text(page, "#word-reading span"), "This is read as ints.");
  assert.equal(await text(page, "#word-notes"), "");
  await page.fill("#word", "1");
  assert.equal(await text(page, "#written"), "x0");
  assert.match(await text(page, "#word-notes"), /In the plain reading, this text is another element/);
  await press(page, "Read plainly");
  assert.equal(await text(page, "#written"), "1");
  assert(await page.locator("#word-reading").isHidden());
}));

test("everything that the page copies pastes back, under any reading", () => site.visit("", async (page) => {
  const starts = [
    "word=[1,1,-4]&from=ints", "word=[1,-1]&from=ints", "word=xY&generators=x,y", "word=xX&generators=x,y",
    "word=x0&generators=x0%3Dx1,x1%3Dx0&action=right", "word=c1+x0&group=V&to=rules&action=right", "word=[]&from=ints&group=T&to=rules",
  ];
  for (const start of starts) {
    await page.goto(`${site.url}index.html#${start}`);
    await settled(page);
    for (const notation of await page.locator("#to option").allTextContents()) {
      await page.goto(`${site.url}index.html#${start}&to=${notation}`);
      const meant = await text(page, "#normal-form");
      await copied(page, "Copy");
      await paste(page);
      assert.deepEqual([await text(page, "#word-problem"), await text(page, "#normal-form")], ["", meant], `${start} as ${notation}`);
    }
    await page.goto(`${site.url}index.html#${start}`);
    const meant = await text(page, "#normal-form");
    await page.locator("#normal-form").selectText();
    await page.keyboard.press("ControlOrMeta+C");
    await paste(page);
    assert.deepEqual([await text(page, "#word-problem"), await text(page, "#normal-form")], ["", meant], `${start}, selected`);
  }
}));

test("a list with an element a line is gone through, and multiplied only on request", () => site.visit("#word=", async (page) => {
  await page.evaluate(() => navigator.clipboard.writeText("x1\n\nx0\nx2^-1\n"));
  await paste(page);
  assert.match(await text(page, "#item-count"), /element 1 of 3/);
  assert.equal(await text(page, "#written"), "x1");
  await press(page, "Next");
  assert.equal(await text(page, "#written"), "x0");
  await page.waitForURL(/item=2$/);
  await press(page, "Multiply them");
  assert.match(await text(page, "#word-notes"), /3 lines are multiplied/);

  await page.selectOption("#group", "T");
  await page.fill("#word", "0->1, 1->0\nc1\n?");
  assert.equal(await text(page, "#written"), "0->1, 1->0");
  await press(page, "Next");
  await settled(page);
  await press(page, "Next");
  assert.match(await text(page, "#word-problem p"), /^Line 3, column 1/);
  await page.fill("#word", "0->1\n1->0");
  assert.equal(await text(page, "#written"), "0->1, 1->0");
  assert(await page.locator("#word-list").isHidden());
}));

test("the key of a transcript has its caveat, and a fault its place in the box", () => site.visit("#s=2&m=8", async (page) => {
  await press(page, "Run structural");
  await page.locator("#found").waitFor();
  assert(await page.locator("#found-caveat").isHidden());
  await page.getByLabel("From a transcript").check();
  await settled(page);
  await press(page, "Run structural");
  await page.locator("#found-caveat", { hasText: "some other exchange’s" }).waitFor();

  await page.fill("#transcript", "s = 2\n\u001b[32mw\u001b[0m = x2 ?\nu = x0");
  await press(page, "Go there");
  await page.keyboard.press("Delete");
  assert.equal(await text(page, "#exchange-problem"), "");
}));

test("rules typed in F are told from a word", () => site.visit("#word=0->00,+10->01,+11->1", async (page) => {
  assert.match(await text(page, "#word-problem p"), /not rules or trees/);
  await page.getByRole("button", { name: /read it as trees/ }).click();
  assert.equal(await text(page, "#written"), "x0");
}));
