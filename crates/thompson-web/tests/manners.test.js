// Controls stay where they are, do what they say, and can be stopped.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { Site, press, settled, text } from "./browser.js";

const site = await Site.start();
after(() => site.stop());

const WIDTHS = [{ width: 1280, height: 720 }, { width: 360, height: 640 }];

test("in V the keys stay put, and the title and the help follow the group", async () => {
  for (const viewport of WIDTHS) {
    await site.visit("#word=x0&group=V&to=rules", async (page) => {
      assert.equal(await page.title(), "Thompson’s group V");
      assert(await page.locator("#rules-help").isVisible());
      const place = await page.locator("#keys").boundingBox();
      for (const key of ["c1", "pi0", "x1", "x1", "pi0", "x0"]) {
        const before = await page.inputValue("#word");
        await press(page, `Multiply by ${key}`);
        await page.waitForFunction((old) => document.querySelector("textarea")?.value !== old, before);
        await settled(page);
        assert.deepEqual(await page.locator("#keys").boundingBox(), place);
      }
      await press(page, "The exchange");
      assert.equal(await text(page, "h1"), "Thompson’s group F");
    }, { viewport });
  }
});

test("a shared step opens in sight", async () => {
  for (const viewport of WIDTHS) {
    await site.visit("#word=x1+x0+x2^-1&step=1", async (page) => {
      await page.waitForFunction(() => (document.querySelector("#step-after")?.getBoundingClientRect().bottom ?? Infinity) <= innerHeight);
    }, { viewport });
  }
});

test("a slow exchange shows itself, hides the old key, and stops", () => site.visit("#protocol=commutator&m=8", async (page) => {
  await press(page, "Run algebraic");
  await page.locator("#found").waitFor();
  await page.fill("#m", "100000");
  await page.locator("#playing-text", { hasText: "s so far" }).waitFor();
  assert(await page.locator("#copy-key").isHidden());
  await press(page, "Stop");
  assert.equal(await text(page, "#playing-text"), "The exchange was stopped.");
  assert.equal(await page.locator("#exchange .result:not([inert])").count(), 0);
  await press(page, "Small keys");
  await settled(page);
  assert(await page.locator("#playing").isHidden());
}));

test("a hint under a list rewrites it, and the paper's keys drop the lists", () => site.visit("#protocol=ko-lee&m=8&a_generators=aB&b_generators=x3", async (page) => {
  await page.getByRole("button", { name: /write it in x0, x1/ }).click();
  assert.equal(await page.inputValue("#a-generators"), "x0 x1^-1");
  assert.equal(await text(page, "#exchange-problem"), "");
  await press(page, "The paper’s keys");
  await page.waitForURL(/#v=1&view=exchange&s=3&m=256&seed=1$/);

  await page.goto(`${site.url}index.html#a_generators=x0+x1^-1&b_generators=x3&transcript=s%3D3%0Aw%3Dx0%0Au%3Dx0`);
  await press(page, "See it with small keys");
  await page.locator("#graphs img").first().waitFor();
}));

test("only a search minds the budget, and a double click starts one", () => site.visit("#s=3&m=20000&steps=many", async (page) => {
  await press(page, "Run structural");
  await page.locator("#attack-structural[data-state=solved]").waitFor();
  await press(page, "Run paper");
  await page.locator("#attack-paper", { hasText: "budget must be" }).waitFor();
  await page.fill("#steps", "1000000000");
  await page.locator("#attack-paper button").dblclick();
  assert.equal(await page.locator("#attack-paper").getAttribute("data-state"), "running");
}));

test("the product follows its second factor, which the link keeps", () => site.visit("#word=x1&group=T&to=rules", async (page) => {
  const usual = await page.getAttribute("#product", "src");
  await page.fill("#times", "c1");
  await page.waitForURL(/&times=c1$/);
  await settled(page);
  assert.notEqual(await page.getAttribute("#product", "src"), usual);
  await page.fill("#times", "pi0");
  assert.match(await text(page, "#multiplying figure .hint"), /second factor.*in V/);
  assert.equal(await text(page, "#word-problem"), "");
}));
