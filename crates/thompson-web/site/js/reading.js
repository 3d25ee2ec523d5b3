// The reading in force, which decides what a text means, and the readings of what the page has copied.

import { byId } from "./dom.js";

/** @typedef {{ from: string, generators: string, action?: string }} Reading */

/** @type {Readonly<Reading>} */
export const PLAIN = { from: "text", generators: "" };

/** @type {{ text: string, reading: Reading } | undefined} */
let lastCopy;

/**
 * Shows a reading beside its box unless it is the plain one, with a button that drops it.
 * @param {string} id
 * @param {() => void} drop
 * @returns {(reading: Reading) => void} what shows a reading
 */
export function readingNote(id, drop) {
  const note = byId(id);
  note.querySelector("button")?.addEventListener("click", drop);
  return ({ from, generators, action }) => {
    const parts = [
      from !== PLAIN.from && `as ${from}`,
      generators.trim() && `with the generators ${generators}`,
      action === "right" && "with maps acting on the right",
    ].filter(Boolean);
    note.hidden = parts.length === 0;
    note.querySelector("span")?.replaceChildren(`This is read ${parts.join(", ")}.`);
  };
}

/**
 * Remembers how a copied text is written, since the reading in force may take it for another element.
 * @param {string} text
 * @param {Reading} reading
 * @returns {string} the text
 */
export function remembered(text, reading) {
  lastCopy = { text: squeezed(text), reading };
  return text;
}

/**
 * @param {string} text
 * @returns {Reading | undefined} its reading, if it is what the page copied last
 */
export function readingOfCopy(text) {
  return lastCopy?.text === squeezed(text) ? lastCopy.reading : undefined;
}

/**
 * A selection and its copy may differ in their blanks.
 * @param {string} text
 * @returns {string}
 */
function squeezed(text) {
  return text.replace(/\s/g, "");
}
