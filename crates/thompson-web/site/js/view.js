// What the two views share: fields bound to controls, and a verdict on them.

import { button, byId, make, sentence } from "./dom.js";

/** @import { Hint, Problem } from "./messages.js" */
/** @import { TextBox } from "./text-box.js" */

/**
 * @template Fields
 * @typedef {object} View
 * @property {() => Fields} fields
 * @property {(fields: Fields) => Promise<void>} open
 */

/**
 * Ties inputs and lists to fields.
 * @template {string} Name
 * @param {Record<Name, string>} ids
 * @param {(change: Partial<Record<Name, string>>) => void} onChange
 * @returns {(fields: Record<Name, string>) => void} what shows the fields in them
 */
export function bind(ids, onChange) {
  const controls = /** @type {[Name, string][]} */ (Object.entries(ids)).map(([name, id]) => {
    const control = /** @type {HTMLInputElement | HTMLSelectElement} */ (byId(id));
    control.addEventListener("input", () => {
      onChange(/** @type {Partial<Record<Name, string>>} */ ({ [name]: control.value }));
    });
    return { name, control };
  });
  return (fields) => {
    for (const { name, control } of controls) {
      if (control.value !== fields[name]) control.value = fields[name];
    }
  };
}

/**
 * @param {string} id
 * @param {string[]} names
 * @returns {void}
 */
export function offer(id, names) {
  byId(id).replaceChildren(...names.map((name) => new Option(name)));
}

/**
 * Ends the wait for an answer. If none came, the results of an earlier input fade and go out of reach.
 * @param {HTMLElement} root
 * @param {boolean} isStale
 * @returns {void}
 */
export function markStale(root, isStale) {
  root.ariaBusy = "false";
  root.classList.toggle("stale", isStale);
  root.querySelectorAll(".result").forEach((result) => result.toggleAttribute("inert", isStale));
}

/**
 * Shows the notes on an input, or its problem.
 * @param {{ root: HTMLElement, problem: HTMLElement, notes: HTMLElement, box: TextBox }} parts
 * @param {Problem | string[]} verdict
 * @param {(change: { from?: string, generators?: string, group?: string }) => void} follow takes the options of a hint
 * @returns {void}
 */
export function showVerdict({ root, problem, notes, box }, verdict, follow) {
  const isBad = !Array.isArray(verdict);
  markStale(root, isBad);
  box.markInvalid(isBad);
  notes.replaceChildren(...(isBad ? [] : verdict).map((note) => make("p", "note", sentence(note))));
  problem.replaceChildren();
  if (!isBad) return;

  problem.append(make("p", "", sentence(verdict.message)));
  if (verdict.place) {
    const { excerpt: [before, fault, after], offset } = verdict.place;
    const row = make("div", "row", make("code", "", before, make("mark", "", fault || " "), after));
    if (offset !== null && box.isEditable) row.append(button("Go there", () => box.select(offset, fault.length)));
    problem.append(row);
  }
  const { group } = verdict;
  if (group) {
    problem.append(button(`Read it in ${group}`, () => {
      follow({ group });
      box.select(0, 0);
    }));
  }
  for (const hint of verdict.hints) {
    problem.append(button(describeHint(hint), () => {
      if (hint.rewritten) return follow(Object.fromEntries([hint.rewritten]));
      follow({ ...(hint.from && { from: hint.from }), ...(hint.generators && { generators: hint.generators }) });
      // The button is about to go, and the keyboard's place would go with it.
      box.select(0, 0);
    }));
  }
}

/**
 * @param {Hint} hint
 * @returns {string}
 */
function describeHint({ condition, from, generators, rewritten }) {
  if (rewritten) return `If ${condition}, write it in x0, x1, …`;
  return `If ${condition}, read it${from ? ` as ${from}` : ""}${generators ? ` with generators ${generators}` : ""}`;
}
