// Going through a list that has an element a line.

import { byId, count } from "./dom.js";

/**
 * @param {(item: string) => void} onItem hears the number of an element, or a blank for the product of all
 * @returns {(items: number, item: string) => void} what shows the place in a list of so many
 */
export function listPicker(onItem) {
  const back = byId("item-back");
  const forward = byId("item-forward");
  const toggle = byId("item-toggle");
  /** The element that is shown, from 1, or 0 for the product. */
  let shown = 0;
  let last = 1;
  back.addEventListener("click", () => onItem(String(Math.max(shown - 1, 1))));
  forward.addEventListener("click", () => onItem(String(Math.min(shown + 1, last))));
  toggle.addEventListener("click", () => onItem(shown ? "" : "1"));

  return (items, item) => {
    last = items;
    shown = item ? Math.min(Math.max(Number(item) || 1, 1), items) : 0;
    byId("word-list").hidden = items < 2;
    byId("item-count").textContent = shown
      ? `This is a list, with an element a line. Shown is element ${count(shown)} of ${count(items)}.`
      : `This may be a list of ${count(items, "element")}.`;
    back.hidden = forward.hidden = !shown;
    // Not `disabled`, which would drop the keyboard's place at either end.
    back.ariaDisabled = String(shown === 1);
    forward.ariaDisabled = String(shown === items);
    toggle.textContent = shown ? "Multiply them" : "Read it as a list";
  };
}
