import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { Site, copied, press, settled, text } from "./browser.js";

/** @import { Page } from "playwright-core" */

/** The keys of `thompson demo --s 3 --m 8`, with the seeds 1 and 2^64 - 1. */
const FROZEN_KEY = "1c05e543e18d657c7549e69ebf12ce69bbff3f55bbf119ca9d8a2672d4617597";
const LAST_SEED_KEY = "c322f5b89e23fae7ea842639413f572694ad9a365e8e004baa1fee6c1cf2f687";

const site = await Site.start();
after(() => site.stop());

/**
 * @param {Page} page
 * @param {string} id
 * @returns {Promise<void>}
 */
async function tabTo(page, id) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((selector) => document.activeElement?.matches(selector), id)) return;
  }
  assert.fail(`Tab never reaches ${id}`);
}

test("the server listens on the loopback address", () => {
  assert.equal(new URL(site.url).hostname, "127.0.0.1");
});

test("results follow typing and the generator buttons", () => site.visit("#word=", async (page) => {
  const empty = await page.locator("#trees").getAttribute("src");
  await page.locator("#word").pressSequentially("x1 x0");
  assert.equal(await text(page, "#written"), "x0 x2");
  assert.equal(await text(page, "#word-length"), "2");
  assert.notEqual(await page.locator("#trees").getAttribute("src"), empty);
  for (const id of ["#trees", "#forest", "#graph"]) {
    await page.locator(id).evaluate((/** @type {HTMLImageElement} */ image) => image.decode());
  }
  // Faster than any answer can come.
  await page.getByRole("button", { name: "Multiply by x2 inverse" }).evaluate((/** @type {HTMLElement} */ key) => {
    for (let presses = 0; presses < 3; presses++) key.click();
  });
  await page.locator("#written", { hasText: /^x0 x2\^-2$/ }).waitFor();
  assert.equal(await page.inputValue("#word"), "x1 x0 x2^-1 x2^-1 x2^-1");
}));

test("a bad word shows its place, a hint can be taken, and notes are shown", () => site.visit("", async (page) => {
  await page.fill("#word", "x0 # 🌲\nx1 ? x2");
  assert.match(await text(page, "#word-problem p"), /^Line 2, column 4: /);
  assert.equal(await text(page, "#word-problem mark"), "?");
  assert.equal(await page.locator("#element .result:not([inert])").count(), 0);
  await page.waitForFunction(() => [...document.querySelectorAll("#element .result")].every((old) => getComputedStyle(old).opacity !== "1"));
  await press(page, "Go there");
  await page.keyboard.press("Delete");
  assert.equal(await page.inputValue("#word"), "x0 # 🌲\nx1  x2");
  assert.match(await text(page, "#word-notes"), /2 lines are multiplied/);

  await page.fill("#word", "A^-1 B A");
  await page.getByRole("button", { name: /with generators A,B/ }).click();
  assert.equal(await text(page, "#written"), "x2");
  assert(await page.locator("#generators").isVisible());
}));

test("steps go forwards and back, with the changed letters marked", () => site.visit("#word=x1+x0+x2^-1", async (page) => {
  await press(page, "Forward");
  assert.deepEqual([await text(page, "#step-before mark"), await text(page, "#step-after mark")], ["x1 x0", "x0 x2"]);
  await press(page, "Forward");
  assert.match(await text(page, "#step-change"), /^Erase the bad pair x2.*That is the normal form/);
  assert.deepEqual(await page.locator("#step-before .erased").allTextContents(), ["x2", "x2^−1"]);
  assert.equal(await text(page, "#step-after"), "x0");
  await press(page, "Back");
  assert.equal(await text(page, "#step-count"), "1 of 2");
}));

test("a shared link opens on the same state, and Back returns to it", () => site.visit("#word=x1+x0", async (page) => {
  assert.equal(await text(page, "#written"), "x0 x2");
  await page.fill("#word", "x3 x1^-1 x0");
  await page.selectOption("#to", "gap");
  await settled(page);
  await press(page, "Forward");
  const link = new URL(await copied(page, "Copy link"));
  assert.equal(link.hash, "#v=1&view=element&word=x3+x1%5E-1+x0&to=gap&step=1");
  await site.visit(link.hash, async (other) => {
    assert.equal(await text(other, "#written"), "x0*x4*x2^-1");
    assert.equal(await text(other, "#step-count"), "1 of 2");
  });
  await press(page, "The exchange");
  await page.goBack();
  await page.locator("#word").waitFor();
  assert.equal(await page.inputValue("#word"), "x3 x1^-1 x0");

  await page.goto(`${site.url}index.html#v=2&word=x0`);
  await page.locator("#notice", { hasText: "version “2”" }).waitFor();
  assert(await page.locator("#element").isHidden());
}));

test("notations are copied whole, and pictures are downloaded", () => site.visit("#word=x1^300+x0&to=flat", async (page) => {
  assert.equal(await copied(page, "Copy"), `x0${"x2".repeat(300)}`);
  for (const [name, file, start] of /** @type {const} */ ([
    ["tree pair as SVG", "trees.svg", /^<svg /],
    ["graph as TikZ", "graph.tex", /\\begin\{tikzpicture\}/],
  ])) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, `Download the ${name}`)]);
    assert.equal(download.suggestedFilename(), file);
    assert.match(await readFile(await download.path(), "utf8"), start);
  }
}));

test("a typeset word, selected and pasted, is the same word", () => site.visit("#word=x2^3+x15^-1", async (page) => {
  await page.locator("#normal-form").selectText();
  await page.keyboard.press("ControlOrMeta+C");
  await press(page, "Clear");
  await page.keyboard.press("ControlOrMeta+V");
  assert.equal(await text(page, "#written"), "x2^3 x15^-1");
}));

test("a huge paste is read whole, and is kept out of the box and the address", () => site.visit("#word=", async (page) => {
  await page.evaluate(() => navigator.clipboard.writeText("x1 ".repeat(900_000)));
  await page.locator("#word").press("ControlOrMeta+V");
  await page.locator("#written", { hasText: "x1^900000" }).waitFor();
  assert((await page.inputValue("#word")).length < 1000);
  await page.locator("#notice", { hasText: "too long for a link" }).waitFor();
  assert.doesNotMatch(page.url(), /word=/);
}));

test("a seeded exchange has the frozen key, and Eve finds it", () => site.visit("#s=3&m=8&seed=1", async (page) => {
  assert.match(await text(page, ".warning"), /This protocol is broken/);
  assert.deepEqual([await text(page, "#alice .key"), await text(page, "#bob .key")], [FROZEN_KEY, FROZEN_KEY]);
  assert.equal(await page.locator("#eve .key").count(), 0);
  assert.equal(await text(page, "#phi"), "15/16");
  assert.equal(await page.locator("#graphs img").count(), 3);
  for (const name of ["structural", "beam"]) {
    await press(page, `Run ${name}`);
    await page.locator(`#attack-${name}[data-state=solved]`).waitFor();
  }
  assert.equal(await text(page, "#eve .key"), FROZEN_KEY);
  assert.equal(await copied(page, "Copy the key"), FROZEN_KEY);

  await page.fill("#seed", "18446744073709551615");
  assert.equal(await text(page, "#alice .key"), LAST_SEED_KEY);
  assert.equal(await page.locator("#eve .key").count(), 0);
  await press(page, "New seed");
  await page.waitForURL(/#v=1&view=exchange&s=3&m=8&seed=\d{1,9}$/);
}));

test("the paper's attack fails where the structural one succeeds", () => site.visit("#view=exchange&steps=500", async (page) => {
  await press(page, "Race paper against structural");
  await page.locator("#lesson", { hasText: /paper’s attack failed after 500 steps.*structural attack .* broke it/ }).waitFor();
  assert.equal(await text(page, "#eve .key"), await text(page, "#alice .key"));
}));

test("any protocol over any lists is played, broken and shared by its link", () => site.visit("#protocol=twisted&m=16", async (page) => {
  assert(await page.locator("#attack-structural").isHidden());
  await press(page, "Race paper against algebraic");
  await page.locator("#attack-algebraic[data-state=solved]").waitFor();
  assert.equal(await text(page, "#eve .key"), await text(page, "#alice .key"));

  await page.selectOption("#protocol", "ko-lee");
  await page.getByText("Your own subgroups").click();
  await page.fill("#a-generators", "x0 x1^-1, x0 x2^-1");
  await page.fill("#b-generators", "x3, x1");
  assert.match(await text(page, "#exchange-problem p"), /does not commute with element 2 of B/);
  await page.fill("#b-generators", "x3 x4, x4 x5");
  const key = await text(page, "#alice .key");
  await page.waitForURL(/protocol=ko-lee&a_generators=.*x5$/);
  await site.visit(new URL(page.url()).hash, async (other) => assert.equal(await text(other, "#bob .key"), key));
}));

test("another protocol's lesson does not blame short keys, and its other name selects it", () => site.visit("#protocol=kolee&s=3&m=8&seed=1", async (page) => {
  await press(page, "Race paper against structural");
  await page.locator("#lesson", { hasText: /paper’s attack succeeded\. The structural attack/ }).waitFor();
  assert.equal(await page.inputValue("#protocol"), "ko-lee");
}));

test("once loaded, the page needs no network", () => site.visit("#word=x1+x0", async (page) => {
  await site.withoutServer(async () => {
    await press(page, "The exchange");
    for (const name of ["structural", "algebraic"]) {
      await press(page, `Run ${name}`);
      await page.locator(`#attack-${name}[data-state=solved]`).waitFor();
    }
  });
}));

test("a search shows progress, leaves the page free, and stops", () => site.visit("#s=3&m=20000&seed=1&steps=1000000000", async (page) => {
  const [started] = await Promise.all([page.waitForEvent("worker"), press(page, "Run paper")]);
  const ending = page.locator("#attack-paper .ending");
  await ending.filter({ hasText: /^[1-9][\d,]* steps/ }).waitFor();
  await ending.filter({ hasNotText: (await ending.textContent()) ?? "" }).waitFor();
  await Promise.all([new Promise((resolve) => started.once("close", resolve)), press(page, "Stop paper")]);
  assert.match(await text(page, "#attack-paper .ending"), /^Stopped after [\d,]+ steps/);

  await page.fill("#steps", "10");
  await press(page, "Run paper");
  await ending.filter({ hasText: "Failed after 10 steps" }).waitFor();
}));

test("a transcript is attacked, and its faults are named", () => site.visit("#view=exchange", async (page) => {
  await page.getByLabel("From a transcript").check();
  await press(page, "Run structural");
  assert.equal(await text(page, "#eve .key"), "1b847ac7140d9a5b71b7f1f67c3e8c7be5ad23b4f775d6133422bdf7ac6d5622");
  assert.equal(await copied(page, "Copy K"), "x0 x4^2 x6 x7 x3^-1 x1^-2");
  assert.equal(await copied(page, "Copy flat"), "x0x4x4x6x7x3^-1x1^-1x1^-1");

  await page.fill("#transcript", "s = 2\nw = x2^-1 x0^-1\nu = x3^2 x2^-1 x1^-1\nv = x0 x6 x7 x3^-1 x1^-1 x0^-1");
  await press(page, "Run structural");
  await page.locator("#attack-structural", { hasText: "may be swapped" }).waitFor();
  await page.fill("#transcript", "s = 2\nw = x2 ?\nu = x0");
  assert.match(await text(page, "#exchange-problem p"), /value of w: line 2, column 8/);
}));

test("markup stays text, from the address and from the keyboard", () => site.visit("", async (page) => {
  const markup = "<b id=made>\"'</b>";
  const links = [
    ...["word", "from", "action", "to", "v", "view"].map((name) => ({ [name]: markup })),
    { transcript: `s = 2\nw = ${markup}\nu = x0` },
  ];
  for (const link of links) {
    await page.goto(`${site.url}index.html#word=x7`);
    await page.locator("#written", { hasText: "x7" }).waitFor();
    await page.goto(`${site.url}index.html#${new URLSearchParams(link)}`);
    await page.locator("main :is(p, code):visible", { hasText: markup }).first().waitFor();
    assert.equal(await page.locator("#made").count(), 0);
  }
  await press(page, "An element");
  await page.fill("#word", `x0 ${markup}`);
  assert.equal(await text(page, "#word-problem code"), `x0 ${markup}`);
  assert.equal(await page.locator("#made").count(), 0);
}));

test("the keyboard alone works both views", () => site.visit("#word=", async (page) => {
  await tabTo(page, "#word");
  await page.keyboard.type("x1");
  await tabTo(page, "#keys button");
  await page.keyboard.press("Enter");
  await page.locator("#written", { hasText: "x0 x2" }).waitFor();
  await tabTo(page, "#step");
  await page.keyboard.press("ArrowRight");
  assert.equal(await text(page, "#step-count"), "1 of 1");
  await tabTo(page, "#show-exchange");
  await page.keyboard.press("Space");
  await settled(page);
  await tabTo(page, "#attack-structural button");
  await page.keyboard.press("Enter");
  assert.equal(await text(page, "#eve .key"), await text(page, "#bob .key"));
  assert.equal(await page.locator(":focus-visible").getAttribute("aria-label"), "Run structural");
}));

test("nothing overflows a phone, in light or dark", async () => {
  /** @type {string[]} */
  const backgrounds = [];
  for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
    await site.visit("", async (page) => {
      backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
      for (const hash of ["word=(x9+x0^-1)^90&to=flat&step=40&action=right", `word=x0${"y".repeat(99)}`, "view=exchange", "protocol=commutator&a_generators=x0,x1&b_generators=x1,x2", "transcript=%7B"]) {
        await page.goto(`${site.url}index.html#${hash}`);
        await page.reload();
        await page.waitForSelector("[aria-busy=false]");
        if (hash === "view=exchange") {
          await press(page, "Run structural");
          await page.locator("#found").waitFor();
        }
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, hash);
      }
    }, { colorScheme, viewport: { width: 320, height: 640 } });
  }
  assert.notEqual(backgrounds[0], backgrounds[1]);
});

test("a refusal leads to T and to V, and the link comes back with F", () => site.visit("#word=c1", async (page) => {
  await press(page, "Read it in T");
  assert.equal(await text(page, "#written"), "0->11, 10->0, 11->10");
  assert.match(await text(page, "#facts"), /Order3Rotation number2\/3/);
  assert.deepEqual(await page.locator("#element figure:visible h2").allTextContents(), ["Tree pair", "Graph"]);
  await press(page, "Multiply by c1 inverse");
  await page.locator("#written", { hasText: /^1$/ }).waitFor();
  await page.fill("#word", "pi0");
  await press(page, "Read it in V");
  await page.waitForURL(/word=pi0&group=V/);
  await page.reload();
  await page.locator("#written", { hasText: "0->10, 10->0, 11->11" }).waitFor();
  await page.fill("#word", "1");
  await page.selectOption("#group", "F");
  await settled(page);
  assert.equal(await copied(page, "Copy code"), "[[1, 2, 2, 1]]");
  await page.locator("#link").evaluate((/** @type {HTMLImageElement} */ image) => image.decode());
}));
