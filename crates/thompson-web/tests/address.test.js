import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readAddress, writeAddress } from "../site/js/address.js";

/** @import { State } from "../site/js/address.js" */

/** Links that people may have kept. Add to the file, and never change a line of it. */
const FROZEN = readFileSync(new URL("data/links-v1.jsonl", import.meta.url), "utf8").trim().split("\n");

test("frozen links mean what they meant, and survive being written again", () => {
  for (const line of FROZEN) {
    const { link, ...state } = /** @type {{ link: string } & State} */ (JSON.parse(line));
    assert.deepEqual(readAddress(link), state, link);
    const written = writeAddress(state) ?? "";
    assert.match(written, /^#v=1&/);
    assert.deepEqual(readAddress(written), state, written);
  }
});

test("another version or view is refused", () => {
  for (const link of ["#v=2&word=x0", "#v=&word=x0", "#view=sphere"]) assert("refusal" in readAddress(link), link);
});

test("a long word is never cut to fit", () => {
  const state = readAddress(`#word=${"x0+".repeat(20_000)}`);
  assert("view" in state);
  assert.equal(writeAddress(state), null);
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readFileSync(new URL("../package-lock.json", import.meta.url), "utf8"), /"resolved"/);
});
