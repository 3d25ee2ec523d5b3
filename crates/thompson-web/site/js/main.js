// Starts the views, and keeps them and the address in step.

import { ELEMENT, bareAddress, readAddress, writeAddress } from "./address.js";
import { byId, sentence } from "./dom.js";
import { elementView } from "./element.js";
import { exchangeView } from "./exchange.js";
import { copy, toast } from "./give.js";
import { Lane } from "./lane.js";

/** @import { State } from "./address.js" */
/** @import { Choices } from "./messages.js" */

/** Browsers refuse a page that rewrites its address at every key. */
const ADDRESS_DELAY_MS = 300;
const VIEWS = /** @type {const} */ (["element", "exchange"]);
const TOO_LONG = "This input is too long for a link, so the address does not hold it.";

/**
 * Whoever shares a step means that to be seen. The pictures above it must have their heights first.
 * @returns {Promise<void>}
 */
async function scrollToSteps() {
  await Promise.allSettled([...byId("pictures").querySelectorAll("img")].map((image) => image.decode()));
  byId("steps-card").scrollIntoView({ block: "nearest" });
}

/**
 * @param {Choices} choices
 * @returns {void}
 */
function start(choices) {
  const element = elementView(choices, recordSoon);
  const exchange = exchangeView(choices, recordSoon);
  /** @type {State["view"] | undefined} */
  let current;
  /** @type {Set<State["view"]>} */
  const opened = new Set();
  let timer = 0;

  /**
   * @param {State["view"]} view
   * @returns {State}
   */
  function stateOf(view) {
    return view === "element" ? { view, fields: element.fields() } : { view, fields: exchange.fields() };
  }

  /**
   * @param {State["view"] | undefined} view
   * @returns {void}
   */
  function reveal(view) {
    current = view;
    for (const name of VIEWS) {
      byId(name).hidden = name !== view;
      byId(`show-${name}`).ariaCurrent = String(name === view);
    }
  }

  /**
   * @param {State} state
   * @returns {Promise<void>}
   */
  function open(state) {
    opened.add(state.view);
    return state.view === "element" ? element.open(state.fields) : exchange.open(state.fields);
  }

  /** @returns {void} */
  function showTitle() {
    const chosen = current === "element" ? element.fields().group?.toUpperCase() : "F";
    const group = chosen === "T" || chosen === "V" ? chosen : "F";
    byId("title-group").textContent = group;
    document.title = `Thompson’s group ${group}`;
  }

  /**
   * @param {"replaceState" | "pushState"} how
   * @returns {boolean} whether the address now holds the state
   */
  function record(how) {
    clearTimeout(timer);
    if (!current) return true;
    const hash = writeAddress(stateOf(current));
    history[how](null, "", hash ?? bareAddress(current));
    byId("notice").textContent = hash ? "" : TOO_LONG;
    return hash !== null;
  }

  /** @returns {void} */
  function recordSoon() {
    showTitle();
    clearTimeout(timer);
    timer = window.setTimeout(() => record("replaceState"), ADDRESS_DELAY_MS);
  }

  /** @returns {Promise<void>} */
  async function followAddress() {
    clearTimeout(timer);
    const state = readAddress(location.hash);
    byId("notice").textContent = "refusal" in state ? `${state.refusal} Choose a view above to start afresh.` : "";
    reveal("refusal" in state ? undefined : state.view);
    if ("refusal" in state) return;
    const shown = open(state);
    showTitle();
    await shown;
    if (state.view === "element" && state.fields.step !== ELEMENT.step) await scrollToSteps();
  }

  for (const view of VIEWS) {
    byId(`show-${view}`).addEventListener("click", () => {
      if (view === current) return;
      record("replaceState");
      reveal(view);
      if (!opened.has(view)) void open(stateOf(view));
      showTitle();
      record("pushState");
    });
  }
  byId("share").addEventListener("click", () => (record("replaceState") ? copy(location.href) : toast(TOO_LONG)));
  addEventListener("hashchange", followAddress);
  void followAddress();
}

const lane = new Lane();
const choices = await lane.ask("choices", null);
lane.stop();
if (choices && "Ok" in choices) start(choices.Ok);
else if (choices) byId("notice").textContent = sentence(choices.Err.message);
