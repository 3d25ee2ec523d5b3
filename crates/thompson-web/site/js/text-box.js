// A text area that holds a huge text aside, because laying it out would freeze the page.

import { byId, count, say } from "./dom.js";

const LONGEST_SHOWN = 50_000;
const EXCERPT = 200;

/**
 * A phone's keyboard pastes by inserting text, so whatever brings more than one character counts.
 * @param {InputEvent} event
 * @returns {boolean}
 */
function isPaste({ inputType, data }) {
  return inputType.startsWith("insertFrom") || (data ?? "").length > 1;
}

export class TextBox {
  #area;
  #note;

  /**
   * @param {string} id of the area, beside which are `id-held` and `id-clear`
   * @param {(text: string, isPasted: boolean) => void} onChange
   */
  constructor(id, onChange) {
    const area = (this.#area = byId(id, HTMLTextAreaElement));
    this.#note = byId(`${id}-held`);
    // Text with line breaks arrives in one `beforeinput`, and then in an `input` for each line.
    let isPasted = false;
    area.addEventListener("beforeinput", (event) => (isPasted = isPaste(event)));
    area.addEventListener("input", () => onChange(area.value, isPasted));
    area.addEventListener("paste", (event) => {
      const pasted = event.clipboardData?.getData("text/plain") ?? "";
      if (!area.readOnly && pasted.length <= LONGEST_SHOWN) return;
      event.preventDefault();
      const kept = area.readOnly ? "" : area.value;
      onChange(kept.slice(0, area.selectionStart) + pasted + kept.slice(area.selectionEnd), true);
    });
    byId(`${id}-clear`).addEventListener("click", () => {
      onChange("", false);
      area.focus();
    });
  }

  /**
   * @param {string} text
   * @returns {void}
   */
  show(text) {
    const isHeld = text.length > LONGEST_SHOWN;
    const shown = isHeld ? `${text.slice(0, EXCERPT)}…` : text;
    if (this.#area.value !== shown) this.#area.value = shown;
    this.#area.readOnly = isHeld;
    say(this.#note, isHeld ? `All ${count(text.length, "character")} are read, but are too many to edit here.` : "");
  }

  /**
   * @param {boolean} isInvalid
   * @returns {void}
   */
  markInvalid(isInvalid) {
    this.#area.ariaInvalid = String(isInvalid);
  }

  /** @returns {boolean} */
  get isEditable() {
    return !this.#area.readOnly;
  }

  /**
   * @param {number} offset
   * @param {number} length
   * @returns {void}
   */
  select(offset, length) {
    this.#area.focus();
    this.#area.setSelectionRange(offset, offset + length);
  }
}
