// The main paths in a stock Firefox, which Playwright cannot drive. Its host leaves the module packed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { launch } from "puppeteer-core";
import which from "which";
import { SITE, serve } from "../tools/server.js";

const executablePath = process.env["FIREFOX"] ?? which.sync("firefox-esr", { nothrow: true }) ?? which.sync("firefox");
const browser = await launch({ browser: "firefox", executablePath, timeout: 120_000 });
const { server, url } = await serve(0);
const [files] = server.listeners("request");
server.removeAllListeners("request").on("request", (request, response) => {
  if (request.url?.endsWith(".gz")) response.end(readFileSync(`${SITE}${request.url}`));
  else files?.call(server, request, response);
});

const page = await browser.newPage();
page.setDefaultTimeout(120_000);
/** @type {unknown[]} */
const faults = [];
page.on("pageerror", (error) => faults.push(error));
afterEach(() => assert.deepEqual(faults, []));
after(async () => {
  await browser.close();
  server.close();
});

/**
 * @param {string} hash
 * @returns {Promise<void>}
 */
async function open(hash) {
  await page.goto(`${url}index.html#${hash}`);
  await page.waitForSelector("[aria-busy=false]:not([hidden])");
}

/**
 * Waits for a text, and so fails if it never comes.
 * @param {string} selector
 * @param {string} text
 * @returns {Promise<void>}
 */
async function shows(selector, text) {
  await page.waitForFunction((where, what) => document.querySelector(where)?.textContent?.includes(what), {}, selector, text);
}

test("a typed word gets its normal form, pictures and steps", async () => {
  await open("word=");
  await page.type("#word", "x1 x0 x2^-1 x3");
  await shows("#written", "x0 x3");
  assert(await page.$eval("img#trees", (image) => image.decode().then(() => image.naturalWidth > 0)));
  await page.click("#step-forward");
  await shows("#step-count", "1 of");
  await page.type("#word", " ?");
  await shows("#word-problem", "column 16");
});

test("an element of T shows its rules", async () => {
  await open("word=c1^4&group=T&to=rules");
  await shows("#written", "0->11, 10->0, 11->10");
});

test("a search can be stopped", async () => {
  await open("s=3&m=20000&seed=1&steps=1000000000");
  await page.click("#attack-paper button");
  await shows("#attack-paper .ending", " MB");
  await page.click("#attack-paper button");
  await shows("#attack-paper .ending", "Stopped after");
});

test("an exchange is broken after the server has gone", async () => {
  await open("s=3&m=8&seed=1");
  const key = "1c05e543e18d657c7549e69ebf12ce69bbff3f55bbf119ca9d8a2672d4617597";
  await shows("#alice .key", key);
  server.close().closeAllConnections();
  await page.click("#race");
  await shows("#eve .key", key);

  await page.select("#protocol", "commutator");
  await shows("#race", "algebraic");
  await page.click("#attack-algebraic button");
  await shows("#found-label", "has Alice and Bob’s key");
});
