import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ESLint } from "eslint";

test("the lint refuses what the oldest browsers lack", async () => {
  for (const code of ["Promise.withResolvers();", "Object.groupBy([], String);", "requestIdleCallback(String);", "export const set = /[a]/v;"]) {
    const [result] = await new ESLint().lintText(code, { filePath: "site/js/probe.js" });
    assert.equal(result?.errorCount, 1, code);
  }
});

test("the page names the browsers that the lint holds it to", () => {
  const [manifest, page] = ["../package.json", "../site/index.html"].map((path) => readFileSync(new URL(path, import.meta.url), "utf8"));
  for (const browser of JSON.parse(manifest ?? "").browserslist) {
    assert(page?.toLowerCase().includes(browser.replace(" >=", "")), browser);
  }
});
