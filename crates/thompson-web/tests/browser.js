// Headless Chromium on the built site.

import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import which from "which";
import { serve } from "../tools/server.js";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */
/** @import { IncomingMessage, Server } from "node:http" */

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
/** Only a hang should reach this, however busy the machine. */
const PATIENCE_MS = 120_000;

export class Site {
  #server;
  #browser;

  /**
   * @param {Server} server
   * @param {string} url
   * @param {Browser} browser
   */
  constructor(server, url, browser) {
    this.#server = server;
    this.#browser = browser;
    this.url = url;
  }

  /** @returns {Promise<Site>} */
  static async start() {
    const executablePath = process.env["CHROMIUM"] ?? NAMES.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
    assert(executablePath, `none of ${NAMES.join(", ")} is on PATH, and CHROMIUM is not set`);
    const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
    const browser = await chromium.launch({ executablePath, args });
    const { server, url } = await serve(0);
    return new Site(server, url, browser);
  }

  /**
   * Uses a fresh tab, and fails if it logs an error or asks for anything but the site's own files.
   * @param {string} hash
   * @param {(page: Page) => Promise<void>} use
   * @param {BrowserContextOptions} [options]
   * @returns {Promise<void>}
   */
  async visit(hash, use, options) {
    const context = await this.#browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    /** @type {string[]} */
    const faults = [];
    /** @type {string[]} */
    const requests = [];
    context.on("request", (request) => requests.push(request.url()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    // What the content security policy blocks is never requested, but is logged.
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    try {
      const page = await context.newPage();
      await page.goto(`${this.url}index.html${hash}`);
      await page.locator("#notice", { hasText: "Loading" }).waitFor({ state: "detached" });
      await settled(page);
      await use(page);
      assert(requests.some((url) => url.endsWith("/wasm/thompson_web.js")), "the workers' requests are seen too");
      assert.deepEqual(requests.filter((url) => !url.startsWith(this.url) && !url.startsWith("data:")), []);
    } finally {
      await context.close();
      assert.deepEqual(faults, []);
    }
  }

  /**
   * Fails if anything at all is asked of the server meanwhile.
   * @param {() => Promise<void>} use
   * @returns {Promise<void>}
   */
  async withoutServer(use) {
    /** @type {(string | undefined)[]} */
    const asked = [];
    /** @type {(request: IncomingMessage) => unknown} */
    const note = (request) => request.url?.endsWith("icon.svg") || asked.push(request.url);
    this.#server.on("request", note);
    await use().finally(() => this.#server.off("request", note));
    assert.deepEqual(asked, []);
  }

  /** @returns {Promise<void>} */
  async stop() {
    await this.#browser.close();
    this.#server.close();
  }
}

/**
 * Waits until what is shown belongs to what was typed.
 * @param {Page} page
 * @returns {Promise<void>}
 */
export async function settled(page) {
  await page.waitForSelector("main:not(:has([aria-busy=true]))", { state: "attached" });
}

/**
 * @param {Page} page
 * @param {string} selector
 * @returns {Promise<string>} its text, once the page has settled
 */
export async function text(page, selector) {
  await settled(page);
  return (await page.locator(selector).textContent()) ?? "";
}

/**
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<void>}
 */
export function press(page, name) {
  return page.getByRole("button", { name, exact: true }).click();
}

/**
 * @param {Page} page
 * @param {string} name of a button that copies
 * @returns {Promise<string>}
 */
export async function copied(page, name) {
  await page.locator("#toast").evaluate((toast) => toast.replaceChildren());
  await press(page, name);
  await page.locator("#toast", { hasText: "Copied" }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
