// The view of one element.

import { ELEMENT } from "./address.js";
import { button, byId, count, make, say, sentence, showSvg, typeset } from "./dom.js";
import { copy, download, toast } from "./give.js";
import { Lane } from "./lane.js";
import { listPicker } from "./list.js";
import { PLAIN, readingNote, readingOfCopy, remembered } from "./reading.js";
import { stepper } from "./steps.js";
import { TextBox } from "./text-box.js";
import { bind, offer, showVerdict } from "./view.js";

/** @import { Choices, ElementDescription, ElementFields, Facts, LargerDescription, PictureKind, Result } from "./messages.js" */
/** @import { Reading } from "./reading.js" */
/** @import { View } from "./view.js" */

/** @type {Record<string, string[]>} */
const KEYS = {
  F: ["x0", "x1", "x2", "x3"],
  T: ["x0", "x1", "c1", "c2"],
  V: ["x0", "x1", "c1", "pi0"],
};

const PLACEHOLDERS = { inF: "x1 x0 x2^-1, or [x0, x1]^2, or LaTeX", larger: "c1 x0^-1, or 0->11, 10->0, 11->10" };

/**
 * @param {Choices} choices
 * @param {() => void} onChange
 * @returns {View<ElementFields>}
 */
export function elementView(choices, onChange) {
  let fields = ELEMENT;
  const lane = new Lane();
  const chores = new Lane();
  /** Buttons take turns, so that none of several quick presses is lost. */
  let lastChore = Promise.resolve();

  offer("from", choices.forms);
  const box = new TextBox("word", (word, isPasted) => {
    // Pasted lines are a list until the user says otherwise; `open` drops the item if they are none.
    change({ word, step: "0", ...(isPasted && { item: "1", ...readingOfCopy(word) }) });
  });
  const showReading = readingNote("word-reading", () => {
    change({ ...PLAIN, action: ELEMENT.action });
    box.select(0, 0);
  });
  const showList = listPicker((item) => change({ item, step: "0" }));
  const parts = { root: byId("element"), problem: byId("word-problem"), notes: byId("word-notes"), box };
  const showControls = bind({ from: "from", generators: "generators", action: "action", to: "to" }, change);
  const showGroup = bind({ group: "group" }, change);
  const showSteps = stepper((step) => change({ step: String(step) }));
  const showFactor = bind({ times: "times" }, change);
  const pictures = [
    figure("trees", "Tree pair", "pictures"),
    figure("forest", "Forest diagram", "pictures"),
    figure("graph", "Graph", "pictures"),
    figure("product", "Product", "multiplying"),
    figure("link", "Jones’s link", "jones"),
  ];
  /** The group that the keys and the notations are set for. */
  let shownGroup = "";

  byId("copy").addEventListener("click", () => {
    const reading = readingOf(fields.to);
    void copy(inTurn(() => chores.ask("write", fields)).then((text) => remembered(text, reading)));
  });
  document.addEventListener("copy", () => {
    const selection = getSelection();
    const anchor = selection?.anchorNode;
    const source = (anchor instanceof Element ? anchor : anchor?.parentElement)?.closest("#written, .math");
    if (selection && source) remembered(String(selection), readingOf(source.id === "written" ? fields.to : "text"));
  });
  byId("copy-code").addEventListener("click", () => copy(inTurn(() => chores.ask("code", fields))));

  /**
   * @param {string} notation
   * @returns {Reading} the one that reads it back
   */
  function readingOf(notation) {
    return { ...PLAIN, from: choices.forms.includes(notation) ? notation : PLAIN.from, action: fields.action };
  }

  /** @returns {boolean} */
  function isInF() {
    return (fields.group?.toUpperCase() ?? "F") === "F";
  }

  /**
   * @param {string} group
   * @returns {void}
   */
  function setGroup(group) {
    if (group === shownGroup) return;
    shownGroup = group;
    showGroup({ group });
    byId("rules-help").hidden = isInF();
    byId("word", HTMLTextAreaElement).placeholder = isInF() ? PLACEHOLDERS.inF : PLACEHOLDERS.larger;
    offer("to", isInF() ? choices.notations : choices.formats);
    const keys = (KEYS[group] ?? []).flatMap((name) => [false, true].map((isInverse) => {
      const content = make("span", "math", ...typeset(isInverse ? `${name}^-1` : name));
      return button(content, () => multiply(name, isInverse), `Multiply by ${name}${isInverse ? " inverse" : ""}`);
    }));
    byId("keys").replaceChildren(...keys);
  }

  /**
   * @param {Partial<ElementFields>} changed
   * @returns {void}
   */
  function change(changed) {
    // Each group has its own notations.
    const crosses = changed.group !== undefined && (changed.group === "F") !== isInF();
    void open({ ...fields, ...(crosses && { to: isInF() ? "rules" : ELEMENT.to }), ...changed });
    onChange();
  }

  /**
   * @param {ElementFields} opened
   * @returns {Promise<void>}
   */
  async function open(opened) {
    fields = opened;
    box.show(fields.word);
    setGroup(fields.group?.toUpperCase() ?? "F");
    showControls(fields);
    showFactor({ times: fields.times ?? "" });
    showReading(fields);
    if (fields.from !== ELEMENT.from || fields.generators || fields.action !== ELEMENT.action) {
      byId("word-options", HTMLDetailsElement).open = true;
    }
    parts.root.ariaBusy = "true";
    const answer = await lane.ask(isInF() ? "describe" : "describeLarger", fields);
    if (!answer) return;
    showVerdict(parts, "Ok" in answer ? answer.Ok.notes : answer.Err, change);
    const { items = 1 } = "Ok" in answer ? answer.Ok : answer.Err;
    if (items === 1 && fields.item) {
      fields = { ...fields, item: "" };
      onChange();
    }
    showList(items, fields.item ?? "");
    if ("Ok" in answer) show(answer.Ok);
  }

  /**
   * @param {ElementDescription | LargerDescription} description
   * @returns {void}
   */
  function show(description) {
    const isLarger = "rules" in description;
    for (const id of ["lengths", "steps-card", "jones"]) byId(id).hidden = isLarger;
    byId("facts").hidden = !isLarger;
    byId("normal-label").textContent = isLarger ? "Its reduced rules" : "Its normal form";
    byId("normal-form").replaceChildren(...typeset((isLarger ? description.rules : description.normalForm).text));
    showCopyable("written", "copy", description.written);
    pictures.forEach((showPicture) => showPicture(description));
    if (isLarger) return showFacts("facts", description.facts);
    byId("letters").textContent = count(description.normalForm.letters);
    byId("word-length").textContent = count(BigInt(description.wordLength));
    showCopyable("code", "copy-code", description.code);
    showFacts("link-facts", description.linkFacts);
    showSteps(description.steps);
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
   * @param {string} name
   * @param {boolean} isInverse
   * @returns {void}
   */
  function multiply(name, isInverse) {
    void inTurn(async () => {
      const factor = fields;
      const product = await (isInF()
        ? chores.ask("multiply", [factor, Number(name.slice(1)), isInverse])
        : chores.ask("append", [factor, isInverse ? `${name}^-1` : name]));
      // What was typed meanwhile wins.
      if (product && "Ok" in product && fields.word === factor.word) change({ ...product.Ok, item: "", step: "0" });
      return product;
    });
  }

  /**
   * Adds a picture with its buttons.
   * @param {PictureKind} kind
   * @param {string} title
   * @param {string} rowId
   * @returns {(description: Partial<Record<PictureKind, Result<string>>>) => void} what updates it
   */
  function figure(kind, title, rowId) {
    /** @type {["svg" | "tikz", string, string, string][]} */
    const formats = [["svg", "SVG", "svg", "image/svg+xml"], ["tikz", "TikZ", "tex", "application/x-tex"]];
    const buttons = formats.map(([format, name, ending, type]) => button(`↓ ${name}`, () => inTurn(async () => {
      const drawn = await chores.ask("draw", [fields, kind, format]);
      if (drawn && "Ok" in drawn) download(`${kind}.${ending}`, type, drawn.Ok);
      return drawn;
    }), `Download the ${title.toLowerCase()} as ${name}`));
    const image = make("img", "");
    const excuse = make("p", "hint");
    Object.assign(image, { id: kind, alt: `${title} of the element`, hidden: true });
    const isInCard = byId(rowId).closest(".card") !== null;
    const caption = make("figcaption", "row heading", make(isInCard ? "h3" : "h2", "", title), ...buttons);
    const card = make("figure", isInCard ? "stack" : "card", caption, image, excuse);
    // A card that explains a picture stays after it.
    byId(rowId).insertBefore(card, byId(rowId).querySelector("section"));

    return ({ [kind]: svg }) => {
      card.hidden = !svg;
      if (!svg) return;
      if ("Ok" in svg) showSvg(image, svg.Ok);
      say(excuse, "Err" in svg ? sentence(svg.Err.message) : "");
      for (const part of [image, ...buttons]) part.hidden = "Err" in svg;
    };
  }

  return { fields: () => fields, open };
}

/**
 * @param {string} id
 * @param {string} buttonId
 * @param {Result<string>} text
 * @returns {void}
 */
function showCopyable(id, buttonId, text) {
  byId(id).textContent = byId(id).title = "Ok" in text ? text.Ok : sentence(text.Err.message);
  byId(buttonId, HTMLButtonElement).disabled = "Err" in text;
}

/**
 * @param {string} id
 * @param {Facts} facts
 * @returns {void}
 */
function showFacts(id, facts) {
  byId(id).replaceChildren(...facts.map(([name, value]) => make("div", "", make("dt", "", name), make("dd", "", value))));
}
