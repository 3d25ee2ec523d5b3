// The WebAssembly without a browser, against the libraries' known answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ELEMENT, EXCHANGE } from "../site/js/address.js";
import { answer, initSync } from "../site/wasm/thompson_web.js";

/** @import { ElementFields, Jobs, Result, Steps } from "../site/js/messages.js" */

initSync({ module: readFileSync(new URL("../site/wasm/thompson_web_bg.wasm", import.meta.url)) });

/**
 * @param {string} path from `crates/`
 * @returns {string[]}
 */
function lines(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").trimEnd().split("\n");
}

/**
 * @template {keyof Jobs} Job
 * @param {Job} job
 * @param {Jobs[Job][0]} request
 * @returns {Result<Jobs[Job][1]>}
 */
function ask(job, request) {
  return JSON.parse(answer(job, JSON.stringify(request), { report: () => undefined }));
}

/**
 * @template T
 * @param {Result<T>} result
 * @returns {T}
 */
function ok(result) {
  assert("Ok" in result, "Err" in result ? result.Err.message : "");
  return result.Ok;
}

/**
 * @param {Result<unknown>} result
 * @returns {string}
 */
function refusal(result) {
  assert("Err" in result);
  return result.Err.message;
}

/**
 * @param {string} word
 * @param {number} step
 * @returns {Steps}
 */
function stepOf(word, step) {
  return ok(ok(ask("describe", { ...ELEMENT, word, step: String(step) })).steps);
}

test("normal forms are the known ones, directly and at the last step", () => {
  let stepped = 0;
  for (const line of lines("thompson-nf/tests/data/normal-forms.tsv")) {
    const [word = "", expected = ""] = line.split("\t");
    assert.equal(ok(ask("write", { ...ELEMENT, word })), expected);
    const { steps } = ok(ask("describe", { ...ELEMENT, word, step: "1000000" }));
    if ("Err" in steps) continue;
    assert.deepEqual(steps.Ok.after.letters, stepOf(expected, 0).after.letters, word);
    stepped++;
  }
  assert(stepped > 100);
});

test("an erasure marks the pair and what it lowers", () => {
  const { change, before, after } = stepOf("x0 x1^2 x3 x5^-1 x1^-1", 1);
  assert.deepEqual(change, { kind: "erasure", index: 1 });
  assert.deepEqual(before?.changed, { start: 2, end: 6 });
  assert.deepEqual(after, { letters: ["x0", "x1", "x2", "x4^-1"], changed: { start: 2, end: 4 } });
});

test("every notation reads back, under both actions", () => {
  for (const to of ok(ask("choices", null)).notations) {
    for (const action of ["left", "right"]) {
      const word = ok(ask("write", { ...ELEMENT, word: "x1 x0 x5^-2", to, action }));
      assert.equal(ok(ask("write", { ...ELEMENT, word, from: to, action })), "x0 x2 x5^-2", `${to}, ${action}`);
    }
  }
});

test("multiplying keeps the text only where that is right", () => {
  /** @type {[Partial<ElementFields>, string][]} */
  const cases = [
    [{ word: "(x0 x1)^2" }, "(x0 x1)^2 x3^-1"],
    [{ word: "" }, "x3^-1"],
    [{ word: "x0 # a comment" }, "x0 x3^-1"],
    [{ word: "[1, -2]", from: "ints" }, "x0 x1^-1 x3^-1"],
    [{ word: "x1", generators: "x1,x2" }, "x0 x3^-1"],
  ];
  for (const [fields, word] of cases) {
    assert.deepEqual(ok(ask("multiply", [{ ...ELEMENT, ...fields }, 3, true])), { word, from: "text", generators: "" });
  }
});

test("known exchanges are broken from their transcripts", () => {
  for (const transcript of lines("thompson-kex/tests/data/exchanges.jsonl")) {
    const report = ok(ask("attack", { source: { ...EXCHANGE, transcript }, method: "structural", steps: "0" }));
    assert.equal("element" in report && report.element, JSON.parse(transcript).shared_element);
  }
});

test("known exchanges of every protocol are broken from their transcripts", () => {
  for (const transcript of lines("thompson-protocols/tests/data/protocols.jsonl")) {
    const report = ok(ask("attack", { source: { ...EXCHANGE, transcript }, method: "algebraic", steps: "0" }));
    assert.equal("element" in report && report.element, JSON.parse(transcript).shared_element);
  }
});

test("a seed gives every protocol its frozen key", () => {
  const frozen = lines("thompson-protocols/tests/data/keys-v1.txt");
  for (const protocol of ok(ask("choices", null)).protocols) {
    const key = frozen.find((line) => line.startsWith(protocol))?.split(" ")[1];
    assert.equal(ok(ask("exchange", { ...EXCHANGE, protocol, s: "", m: "" })).secrets?.[0].key, key);
  }
});

test("limits and unknown names are refused by name", () => {
  assert.match(refusal(ask("describe", { ...ELEMENT, word: "x0^1000001" })), /limit of 1000000 letters/);
  assert.match(refusal(ask("describe", { ...ELEMENT, from: "runes" })), /no form called “runes”/);
  assert.match(refusal(ask("write", { ...ELEMENT, word: "x9000000", to: "trees" })), /what can be drawn/);
  assert.match(refusal(ask("exchange", { ...EXCHANGE, m: "1,000" })), /without commas/);
  assert.match(refusal(ask("exchange", { ...EXCHANGE, m: "100002" })), /M must be from 2 to 100000/);
  assert.match(refusal(ask("exchange", { ...EXCHANGE, m: "7" })), /even/);
  assert.match(refusal(ask("exchange", { ...EXCHANGE, seed: "18446744073709551616" })), /the seed must be/);
  const far = ok(ask("describe", { ...ELEMENT, word: "x1000000000" }));
  // x_n = x0^(1-n) x1 x0^(n-1) is a shortest word.
  assert.equal(far.wordLength, "1999999999");
  assert.match(refusal(far.graph), /too large/);
});

test("elements of T and V have their known orders, and links their components", () => {
  for (const line of lines("thompson-v/tests/data/t-and-v.jsonl")) {
    const { g, order, rotation_number: number } = JSON.parse(line);
    const { facts, written } = ok(ask("describeLarger", { ...ELEMENT, word: g, group: "V", to: "rules" }));
    const { Order, "Rotation number": rotation = null } = Object.fromEntries(facts);
    assert.deepEqual([ok(written), Order, rotation], [g, String(order ?? "infinite"), number]);
  }
  for (const line of lines("thompson-geom/tests/data/links.jsonl")) {
    const { word, components, oriented } = JSON.parse(line);
    const values = ok(ask("describe", { ...ELEMENT, word })).linkFacts.map(([, value]) => value);
    assert.deepEqual(values, [String(components), oriented ? "yes" : "no"]);
  }
  for (const word of ["c100001", "x0^100000"]) {
    assert.match(refusal(ask("describeLarger", { ...ELEMENT, word, group: "T" })), /limit/);
  }
  assert.match(refusal(ask("describeLarger", { ...ELEMENT, group: "W" })), /no group/);
  assert.match(refusal(ask("code", { ...ELEMENT, word: "x9000000" })), /can be drawn/);
  for (const [word, product] of [["", "c2"], ["c1 # one", "c1 c2"], ["0->11, 10->0, 11->10", "c1 c2"], ["c_1", "c_1 c2"]]) {
    assert.equal(ok(ask("append", [{ ...ELEMENT, word: word ?? "", group: "T" }, "c2"])).word, product);
  }
});

test("a point that attracts from one side and repels to the other has two addresses", () => {
  const { facts } = ok(ask("describeLarger", { ...ELEMENT, word: "x1 c1 x1", group: "T", to: "rules" }));
  const { Attractors, Repellers } = Object.fromEntries(facts);
  assert.deepEqual([Attractors, Repellers], ["3/4 = .10(1) of period 2", "3/4 = .11(0) of period 2"]);
});

test("the page does what the README's table says, and no more", () => {
  const readme = lines("../README.md").join("\n");
  const table = readme.slice(readme.indexOf("| task |")).split("\n\n")[0] ?? "";
  const [headings = [], , ...rows] = table.split("\n").map((row) => row.split("|").map((cell) => cell.trim()));
  /** @type {Record<string, RegExp>} what an answer holds if it does the task */
  const signs = {
    "products and equality": /"written":\{"Ok"/,
    "pictures of trees, graphs and products": /"trees":\{"Ok".*"graph":\{"Ok".*"product":\{"Ok"/,
    "periodic points, attractors and repellers": /"Attractors"/,
    "word length and shortest words": /"wordLength"/,
    "Jones's links": /"link":\{"Ok"/,
    "key exchanges and attacks": /"attacks":\["/,
  };
  assert(rows.length > 10);
  for (const group of ["F", "T", "V"]) {
    const fields = { ...ELEMENT, word: "x1", group };
    const answers = group === "F" ? [ask("describe", fields), ask("exchange", EXCHANGE)] : [ask("describeLarger", fields)];
    for (const row of rows) {
      const works = signs[row[1] ?? ""]?.test(JSON.stringify(answers)) ?? false;
      assert.equal(works, row[headings.indexOf("page")]?.includes(group), `${row[1]} in ${group}`);
    }
  }
});
