// What Alice, Bob and Eve each know, and the graphs that show why Eve can learn the rest.

import { byId, count, make, say, showSvg, typeset } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { ExchangeDescription, Secrets, Shown, Solved } from "./messages.js" */

/**
 * @param {string} name
 * @param {...Child} value
 * @returns {HTMLElement[]}
 */
function entry(name, ...value) {
  return [make("dt", "", name === "key" ? name : make("var", "", name)), make("dd", "", ...value)];
}

/**
 * @param {string} name
 * @param {Shown | null} word
 * @returns {HTMLElement[]}
 */
function wordEntry(name, word) {
  if (!word) return [];
  const size = word.text.includes("…") ? [" ", make("span", "hint", count(word.letters, "letter"))] : [];
  return entry(name, make("span", "math", ...typeset(word.text)), ...size);
}

/**
 * @param {string | null | undefined} key
 * @param {string} otherwise
 * @returns {HTMLElement[]}
 */
function keyEntry(key, otherwise) {
  return entry("key", key ? make("span", "key known", key) : make("em", "", otherwise));
}

/**
 * @param {Secrets} secrets
 * @param {string} subscript
 * @returns {HTMLElement[]}
 */
function secretEntries({ a, b, shared }, subscript) {
  return [...wordEntry(`a${subscript}`, a), ...wordEntry(`b${subscript}`, b), ...wordEntry("K", shared)];
}

/**
 * @param {ExchangeDescription} exchange
 * @param {Solved | undefined} solved what Eve has found so far
 * @returns {void}
 */
export function showKnowledge({ s, m, w, u, v, secrets }, solved) {
  for (const [id, own, subscript] of /** @type {const} */ ([["alice", secrets?.[0], "₁"], ["bob", secrets?.[1], "₂"]])) {
    const hidden = entry(`a${subscript}, b${subscript}`, make("em", "", "not in a transcript"));
    byId(id).replaceChildren(...(own ? [...secretEntries(own, subscript), ...keyEntry(own.key, "")] : hidden));
  }
  const eves = keyEntry(solved?.found.key, u && v ? "unknown, until an attack succeeds" : "takes both messages");
  const sizes = entry("s", m === null ? String(s) : `${s}, with M = ${count(m)}`);
  byId("eve").replaceChildren(...sizes, ...wordEntry("w", w), ...wordEntry("u", u), ...wordEntry("v", v), ...eves);

  byId("found").hidden = !solved;
  if (solved) {
    const { party, found } = solved;
    const equation = party === "Alice" ? "u = a w b" : "v = b w a";
    const isSame = secrets?.every(({ key }) => key === found.key);
    const key = isSame ? ", and has Alice and Bob’s key" : found.key ? ", and has the key" : "";
    byId("found-label").replaceChildren("Eve has solved ", make("span", "formula", equation), key);
    byId("found-words").replaceChildren(...secretEntries(found, ""), ...keyEntry(found.key, "takes both messages"));
    byId("found-copies").hidden = !found.key;
  }
  byId("why-small").hidden = s === 2 && m !== null && m <= 8;
  showGraphs(secrets?.[0] ?? solved?.found, secrets ? ["Alice’s a₁", "Alice’s b₁"] : ["Eve’s a", "Eve’s b"]);
}

/**
 * @param {Secrets | undefined} secrets
 * @param {[string, string]} names
 * @returns {void}
 */
function showGraphs(secrets, [a, b]) {
  const graphs = secrets?.graphs;
  byId("phi").replaceChildren(...(graphs ? [graphs.phi] : ["1 − 2", make("sup", "", "−(s+1)")]));
  const excuse = secrets ? "The graphs of a and b are drawn for s up to 5, and keys short enough to see." : "Run an attack to see the graphs of a and b.";
  say(byId("no-graphs"), graphs ? "" : excuse);
  byId("graphs").hidden = !graphs;
  /** @type {[string, string][]} */
  const figures = graphs ? [
    [graphs.a, `${a} is the identity to the right of φ`],
    [graphs.b, `${b} is the identity to the left of φ`],
    [graphs.corner, `${b} on [φ, 1], rescaled to [0, 1]`],
  ] : [];
  byId("graphs").replaceChildren(...figures.map(([svg, caption]) => {
    const image = make("img", "");
    image.alt = `Graph: ${caption}`;
    showSvg(image, svg);
    return make("figure", "", image, make("figcaption", "hint", caption));
  }));
}
