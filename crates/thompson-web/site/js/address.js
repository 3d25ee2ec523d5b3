// The state in the address. People keep links, so what a version 1 address means never changes.

/** @import { ElementFields, ExchangeFields, Family } from "./messages.js" */
/** @typedef {{ view: "element", fields: ElementFields } | { view: "exchange", fields: ExchangeFields }} State */

const VERSION = "1";

/** Browsers and chat programs cut longer addresses, each at a length of its own. */
const LONGEST = 50_000;

/** @type {Readonly<ElementFields>} */
export const ELEMENT = {
  word: "x2 x0 x1 x5 x3^-1 x1^-1 x2^-2",
  from: "text",
  generators: "",
  action: "left",
  to: "text",
  step: "0",
};

/** @type {Readonly<ExchangeFields>} */
export const EXCHANGE = {
  s: "3",
  m: "256",
  seed: "1",
  transcript: null,
  from: "text",
  generators: "",
  steps: "40000",
};

/**
 * A state has these only where they are chosen.
 * @type {Readonly<Family>}
 */
export const FAMILY = { protocol: "shpilrain-ushakov", a_generators: "", b_generators: "" };

/**
 * Values stay text here. The libraries judge them, and the page shows what they say.
 * @param {string} hash
 * @returns {State | { refusal: string }}
 */
export function readAddress(hash) {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  const version = given.get("v") ?? "1";
  if (version !== VERSION) {
    return { refusal: `This link has version “${version.slice(0, 20)}”, and the page reads version ${VERSION}.` };
  }
  const isExchange = !given.has("word") && ["s", "m", "seed", "transcript", ...Object.keys(FAMILY)].some((name) => given.has(name));
  const view = given.get("view") ?? (isExchange ? "exchange" : "element");
  if (view === "element") return { view, fields: filled(ELEMENT, given, ["group", "item", "times"]) };
  if (view === "exchange") return { view, fields: filled(EXCHANGE, given, Object.keys(FAMILY)) };
  return { refusal: `This link asks for a view called “${view.slice(0, 20)}”, and there is none.` };
}

/**
 * @template {object} Fields
 * @param {Fields} defaults
 * @param {URLSearchParams} given
 * @param {string[]} optional
 * @returns {Fields}
 */
function filled(defaults, given, optional) {
  const known = [...given].filter(([name]) => Object.hasOwn(defaults, name) || optional.includes(name));
  return { ...defaults, ...Object.fromEntries(known) };
}

/**
 * @param {State} state
 * @returns {string | null} the hash, or null if it would be too long
 */
export function writeAddress(state) {
  /** @type {Record<string, string | null>} */
  const fields = state.fields;
  /** @type {Record<string, string | null>} */
  const defaults = state.view === "element" ? { ...ELEMENT, group: "F", item: "", times: "" } : { ...EXCHANGE, ...FAMILY };
  const [always, ifChanged] =
    state.view === "element" ? [["word"], ["group", "from", "generators", "action", "to", "step", "item", "times"]]
    : state.fields.transcript === null ? [["s", "m", "seed"], [...Object.keys(FAMILY), "steps"]]
    : [["transcript"], ["from", "generators", "steps"]];

  const written = new URLSearchParams({ v: VERSION, view: state.view });
  for (const name of [...always, ...ifChanged.filter((name) => name in fields && fields[name] !== defaults[name])]) {
    // One character more than fits is enough to be refused, and spares encoding megabytes.
    written.set(name, (fields[name] ?? "").slice(0, LONGEST + 1));
  }
  const hash = `#${written}`;
  return hash.length <= LONGEST ? hash : null;
}

/**
 * @param {State["view"]} view
 * @returns {string} the hash of a view with nothing in it
 */
export function bareAddress(view) {
  return `#v=${VERSION}&view=${view}`;
}
