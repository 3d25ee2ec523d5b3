// Handing text to the user: by the clipboard, or as a file.

import { byId, make } from "./dom.js";

const TOAST_MS = 3000;
let toastTimer = 0;

/**
 * @param {string} text
 * @returns {void}
 */
export function toast(text) {
  const element = byId("toast");
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => element.replaceChildren(), TOAST_MS);
}

/**
 * Takes a promise because Safari allows a copy to begin only during the click.
 * @param {string | Promise<string>} text
 * @returns {Promise<void>}
 */
export async function copy(text) {
  const blob = Promise.resolve(text).then((whole) => new Blob([whole], { type: "text/plain" }));
  try {
    // Firefox has the first only from version 127.
    if (window.ClipboardItem) await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    else await navigator.clipboard.writeText(await (await blob).text());
    toast("Copied.");
  } catch {
    toast(await blob.then(() => "The browser does not allow copying here.", (/** @type {Error} */ error) => error.message));
  }
}

/**
 * @param {string} name
 * @param {string} type
 * @param {string} text
 * @returns {void}
 */
export function download(name, type, text) {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  // Some browsers read the file only once the user has chosen where it goes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
