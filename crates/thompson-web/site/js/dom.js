// Building the page. Strings only ever become text nodes, so nothing that a user gives can be markup.

/** @typedef {Node | string} Child */

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`#${id} is missing`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {Child} content
 * @param {(event: MouseEvent) => unknown} action
 * @param {string} [label] what a screen reader says, if the content is not enough
 * @returns {HTMLButtonElement}
 */
export function button(content, action, label) {
  const element = make("button", "", content);
  element.type = "button";
  element.ariaLabel = label ?? null;
  element.addEventListener("click", action);
  return element;
}

/**
 * Shows a sentence in an element, or hides the element if there is none.
 * @param {HTMLElement} element
 * @param {string} text
 * @returns {void}
 */
export function say(element, text) {
  element.textContent = text;
  element.hidden = !text;
}

/**
 * @param {string} clause one of the libraries' messages
 * @returns {string}
 */
export function sentence(clause) {
  // A name such as s is not capitalised.
  return `${clause.replace(/^[a-z](?=[a-z]| pair| bar)/, (first) => first.toUpperCase())}.`;
}

/**
 * @param {number | bigint} number
 * @param {string} [noun]
 * @returns {string}
 */
export function count(number, noun) {
  const digits = number.toLocaleString("en");
  return noun ? `${digits} ${noun}${digits === "1" ? "" : "s"}` : digits;
}

/**
 * @param {HTMLImageElement} image
 * @param {string} svg
 * @returns {void}
 */
export function showSvg(image, svg) {
  const source = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  if (image.src !== source) image.src = source;
}

/**
 * Sets a word or a rule, such as `x0^2 x3^-1`, with lowered indices and raised exponents.
 * @param {string} text
 * @returns {Child[]}
 */
export function typeset(text) {
  return text.split(/( )/).map((piece) => {
    const [, name = "x", index, exponent] = /^(x|c|pi)_?\{?([\w+]+)\}?(?:\^(-?\d+))?$/.exec(piece) ?? [];
    if (index === undefined) return piece === " " ? piece : make("span", "upright", piece.replace("->", "→"));
    const letter = name === "pi" ? "π" : name;
    const lowered = make("sub", "", index);
    if (exponent === undefined) return make("span", "power", letter, lowered);
    // The unseen ^ keeps a selected x2^3 from being copied, or spoken, as x23.
    const raised = make("sup", "", make("span", "unseen", "^"), exponent.replace("-", "−"));
    raised.style.minWidth = `${index.length}ch`;
    return make("span", "power stacked", letter, lowered, raised);
  });
}
