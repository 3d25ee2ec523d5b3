// The view of one element.

import { ELEMENT } from "./address.js";
import { button, byId, count, make, say, sentence, showSvg, typeset } from "./dom.js";
import { copy, download, toast } from "./give.js";
import { Lane } from "./lane.js";
import { stepper } from "./steps.js";
import { TextBox } from "./text-box.js";
import { bind, offer, showVerdict } from "./view.js";

/** @import { Choices, ElementDescription, ElementFields, PictureKind, Result } from "./messages.js" */
/** @import { View } from "./view.js" */

const KEYS = [0, 1, 2, 3];

/**
 * @param {Choices} choices
 * @param {() => void} onChange
 * @returns {View<ElementFields>}
 */
export function elementView(choices, onChange) {
  let fields = ELEMENT;
  const [lane, chores] = [new Lane(), new Lane()];
  /** Buttons take turns, so that none of several quick presses is lost. */
  let lastChore = Promise.resolve();

  offer("from", choices.forms);
  offer("to", choices.notations);
  const box = new TextBox("word", (word) => change({ word, step: "0" }));
  const parts = { root: byId("element"), problem: byId("word-problem"), notes: byId("word-notes"), box };
  const showControls = bind({ from: "from", generators: "generators", action: "action", to: "to" }, change);
  const showSteps = stepper((step) => change({ step: String(step) }));
  const pictures = [figure("trees", "Tree pair"), figure("forest", "Forest diagram"), figure("graph", "Graph")];

  for (const index of KEYS) {
    for (const isInverse of [false, true]) {
      const content = make("span", "math", ...typeset(`x${index}${isInverse ? "^-1" : ""}`));
      const label = `Multiply by x${index}${isInverse ? " inverse" : ""}`;
      byId("keys").append(button(content, () => multiply(index, isInverse), label));
    }
  }
  byId("copy").addEventListener("click", () => copy(inTurn(() => chores.ask("write", fields))));

  /**
   * @param {Partial<ElementFields>} changed
   * @returns {void}
   */
  function change(changed) {
    void open({ ...fields, ...changed });
    onChange();
  }

  /**
   * @param {ElementFields} opened
   * @returns {Promise<void>}
   */
  async function open(opened) {
    fields = opened;
    box.show(fields.word);
    showControls(fields);
    // An option that changes the meaning of the text is never out of sight.
    if (fields.from !== ELEMENT.from || fields.generators || fields.action !== ELEMENT.action) {
      byId("word-options", HTMLDetailsElement).open = true;
    }
    parts.root.ariaBusy = "true";
    const answer = await lane.ask("describe", fields);
    if (!answer) return;
    showVerdict(parts, "Ok" in answer ? answer.Ok.notes : answer.Err, change);
    if ("Ok" in answer) show(answer.Ok);
  }

  /**
   * @param {ElementDescription} description
   * @returns {void}
   */
  function show(description) {
    const { normalForm, wordLength, written, steps } = description;
    byId("normal-form").replaceChildren(...typeset(normalForm.text));
    byId("letters").textContent = count(normalForm.letters);
    byId("word-length").textContent = count(BigInt(wordLength));
    byId("written").textContent = byId("written").title = "Ok" in written ? written.Ok : sentence(written.Err.message);
    byId("copy", HTMLButtonElement).disabled = "Err" in written;
    pictures.forEach((showPicture) => showPicture(description));
    showSteps(steps);
  }

  /**
   * @template T
   * @param {() => Promise<Result<T> | null>} chore
   * @returns {Promise<T>}
   */
  function inTurn(chore) {
    const done = lastChore.then(chore).then((answer) => {
      if (answer && "Ok" in answer) return answer.Ok;
      throw new Error(sentence(answer?.Err.message ?? "stopped"));
    });
    lastChore = done.then(() => undefined, (/** @type {Error} */ error) => toast(error.message));
    return done;
  }

  /**
   * @param {number} index
   * @param {boolean} isInverse
   * @returns {void}
   */
  function multiply(index, isInverse) {
    void inTurn(async () => {
      const factor = fields;
      const product = await chores.ask("multiply", [factor, index, isInverse]);
      // What was typed meanwhile wins.
      if (product && "Ok" in product && fields.word === factor.word) change({ ...product.Ok, step: "0" });
      return product;
    });
  }

  /**
   * Adds a picture with its buttons.
   * @param {PictureKind} kind
   * @param {string} title
   * @returns {(description: ElementDescription) => void} what updates it
   */
  function figure(kind, title) {
    /** @type {["svg" | "tikz", string, string, string][]} */
    const formats = [["svg", "SVG", "svg", "image/svg+xml"], ["tikz", "TikZ", "tex", "application/x-tex"]];
    const buttons = formats.map(([format, name, ending, type]) => button(`↓ ${name}`, () => inTurn(async () => {
      const drawn = await chores.ask("draw", [fields, kind, format]);
      if (drawn && "Ok" in drawn) download(`${kind}.${ending}`, type, drawn.Ok);
      return drawn;
    }), `Download the ${title.toLowerCase()} as ${name}`));
    const [image, excuse] = [make("img", ""), make("p", "hint")];
    Object.assign(image, { id: kind, alt: `${title} of the element`, hidden: true });
    const caption = make("figcaption", "row heading", make("h2", "", title), ...buttons);
    byId("pictures").append(make("figure", "card", caption, image, excuse));

    return ({ [kind]: svg }) => {
      if ("Ok" in svg) showSvg(image, svg.Ok);
      say(excuse, "Err" in svg ? sentence(svg.Err.message) : "");
      for (const part of [image, ...buttons]) part.hidden = "Err" in svg;
    };
  }

  return { fields: () => fields, open };
}
