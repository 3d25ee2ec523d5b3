// What Alice, Bob and Eve each know, and the graphs that show why Eve can learn the rest.

import { byId, count, make, say, showSvg, typeset } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { ExchangeDescription, Named, Role, Secrets, Shown, Solved } from "./messages.js" */

/**
 * Sets a formula such as `a1 w b^-1`.
 * @param {string} text
 * @returns {Child[]}
 */
function symbols(text) {
  const lowered = text.replace(/(?<=[a-z])1/g, "₁").replace(/(?<=[a-z])2/g, "₂");
  return lowered.split(/\^(-?\w)/).map((piece, place) => (place % 2 ? make("sup", "", piece.replace("-", "−")) : piece));
}

/**
 * @param {string} text
 * @returns {HTMLElement}
 */
function formula(text) {
  return make("span", "formula", ...symbols(text));
}

/**
 * @param {string} name
 * @param {...Child} value
 * @returns {HTMLElement[]}
 */
function entry(name, ...value) {
  return [make("dt", "", name === "key" ? name : make("var", "", ...symbols(name))), make("dd", "", ...value)];
}

/**
 * @param {Shown} word
 * @param {string} ending
 * @returns {HTMLElement}
 */
function wordLine(word, ending) {
  const size = word.text.includes("…") ? [" ", make("span", "hint", count(word.letters, "letter"))] : [];
  return make("div", "", make("span", "math", ...typeset(word.text), ending), ...size);
}

/**
 * @param {Named} named
 * @returns {HTMLElement[]}
 */
function wordsEntry([name, first, all]) {
  const rest = all > first.length ? [make("em", "", `and ${count(all - first.length)} more`)] : [];
  return entry(name, ...first.map((word, place) => wordLine(word, place + 1 < all ? "," : "")), ...rest);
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
 * @param {"alice" | "bob"} id
 * @param {Role} role
 * @param {Secrets | undefined} own
 * @returns {void}
 */
function showParty(id, { keeps, sends, finds }, own) {
  const [sent, finding] = id === "alice" ? ["u", ". She finds "] : ["v", ". He finds the same "];
  const kept = keeps.flatMap((name) => [" and ", formula(name)]).slice(1);
  byId(`${id}-role`).replaceChildren("keeps ", ...kept, ", and sends ", formula(`${sent} = ${sends}`), finding, formula(`K = ${finds}`), ".");
  const hidden = entry(keeps.join(", "), make("em", "", "not in a transcript"));
  byId(id).replaceChildren(...(own ? [...own.words.flatMap(wordsEntry), ...keyEntry(own.key, "")] : hidden));
}

/**
 * @param {ExchangeDescription} exchange
 * @param {Solved | undefined} solved what Eve has found so far
 * @returns {void}
 */
export function showKnowledge({ protocol, isPapers, s, m, heard, hasBoth, roles, secrets }, solved) {
  // The page has its explanations in three versions.
  const kind = isPapers ? "papers" : protocol === "commutator" ? "commutator" : "family";
  for (const part of document.querySelectorAll("[data-for]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-for")?.includes(kind));
  }
  showParty("alice", roles[0], secrets?.[0]);
  showParty("bob", roles[1], secrets?.[1]);
  const eves = keyEntry(solved?.found.key, hasBoth ? "unknown, until an attack succeeds" : "needs both messages");
  const sizes = s !== null ? entry("s", m === null ? String(s) : `${s}, with M = ${count(m)}`) : m !== null ? entry("M", count(m)) : [];
  byId("eve").replaceChildren(...sizes, ...heard.flatMap(wordsEntry), ...eves);

  byId("found").hidden = !solved;
  if (solved) {
    const { party, found } = solved;
    const equations = { papers: ["u = a w b", "v = b w a"], family: ["u = l w r", "v = l w r"], commutator: ["u = r^-1 B r", "v = r^-1 A r"] };
    const isSame = secrets?.every(({ key }) => key === found.key);
    const key = isSame ? ", and has Alice and Bob’s key" : found.key ? ", and has the key" : "";
    byId("found-label").replaceChildren("Eve has solved ", formula(equations[kind][party === "Alice" ? 0 : 1] ?? ""), key);
    byId("found-words").replaceChildren(...found.words.flatMap(wordsEntry), ...keyEntry(found.key, "needs both messages"));
    byId("found-caveat").hidden = Boolean(secrets) || !found.key;
    byId("found-copies").hidden = !found.key;
  }
  byId("why-small").hidden = !isPapers || (s === 2 && m !== null && m <= 8);
  showGraphs(secrets?.[0] ?? solved?.found, secrets ? ["Alice’s a₁", "Alice’s b₁"] : ["Eve’s a", "Eve’s b"]);
  if (!isPapers) say(byId("no-graphs"), "");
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
