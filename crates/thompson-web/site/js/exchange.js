// The view of an exchange.

import { EXCHANGE, FAMILY } from "./address.js";
import { attackList } from "./attacks.js";
import { byId, sentence } from "./dom.js";
import { toast } from "./give.js";
import { showKnowledge } from "./knowledge.js";
import { Lane } from "./lane.js";
import { Playing } from "./playing.js";
import { PLAIN, readingNote } from "./reading.js";
import { TextBox } from "./text-box.js";
import { bind, markStale, offer, showVerdict } from "./view.js";

/** @import { Choices, ExchangeDescription, ExchangeFields } from "./messages.js" */
/** @import { View } from "./view.js" */

const SMALL = { s: "2", m: "8", transcript: null };
const EXAMPLE = `s = 2
w = x2^-1 x0^-1
alice = x0 x6 x7 x3^-1 x1^-1 x0^-1
bob = x3^2 x2^-1 x1^-1`;

/**
 * @param {Choices} choices
 * @param {() => void} onChange
 * @returns {View<ExchangeFields>}
 */
export function exchangeView(choices, onChange) {
  let fields = EXCHANGE;
  /** Kept while a seed is in use. */
  let transcript = EXAMPLE;
  /** @type {ExchangeDescription | undefined} */
  let description;
  const lane = new Lane();
  const chores = new Lane();
  const playing = new Playing(stop, () => change({}));
  const showReading = readingNote("transcript-reading", () => change(PLAIN));

  offer("protocol", choices.protocols);
  offer("transcript-from", choices.forms);
  const box = new TextBox("transcript", (text) => change({ transcript: text }));
  const parts = { root: byId("exchange"), problem: byId("exchange-problem"), notes: byId("exchange-notes"), box };
  const ids = { s: "s", m: "m", seed: "seed", from: "transcript-from", generators: "transcript-generators" };
  const showControls = bind(ids, change);
  const showFamily = bind({ protocol: "protocol", a_generators: "a-generators", b_generators: "b-generators" }, change);
  // A new budget leaves the exchange and its results as they are.
  const showBudget = bind({ steps: "steps" }, (changed) => {
    fields = { ...fields, ...changed };
    onChange();
  });
  const attacks = attackList(choices.attacks, () => fields, (solved) => {
    if (description) showKnowledge(description, solved);
  });

  /** @type {Record<string, () => unknown>} */
  const actions = {
    "source-seed": () => change({ transcript: null }),
    "source-transcript": () => change({ transcript }),
    "transcript-example": () => change({ transcript: EXAMPLE, ...PLAIN }),
    "small-keys": () => change(SMALL),
    "why-small": () => change({ ...FAMILY, ...SMALL }),
    "paper-keys": () => change({ ...FAMILY, s: EXCHANGE.s, m: EXCHANGE.m }),
    "new-seed": drawSeed,
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

  /** @returns {void} */
  function stop() {
    lane.stop();
    markStale(parts.root, true);
  }

  /** @returns {Promise<void>} */
  async function drawSeed() {
    const seed = await chores.ask("seed", [...crypto.getRandomValues(new Uint32Array(2))]);
    if (seed && "Ok" in seed) change({ seed: seed.Ok });
    else if (seed) toast(sentence(seed.Err.message));
  }

  /**
   * @param {Partial<ExchangeFields>} changed
   * @returns {void}
   */
  function change(changed) {
    void open({ ...fields, ...changed });
    onChange();
  }

  /**
   * @param {ExchangeFields} opened
   * @returns {Promise<void>}
   */
  async function open(opened) {
    fields = opened;
    transcript = fields.transcript ?? transcript;
    const isSeeded = fields.transcript === null;
    byId(isSeeded ? "source-seed" : "source-transcript", HTMLInputElement).checked = true;
    byId("seeded").hidden = !isSeeded;
    byId("overheard").hidden = isSeeded;
    box.show(transcript);
    showControls(fields);
    showReading(fields);
    showBudget(fields);
    showFamily({ ...FAMILY, ...fields });
    const hasLists = Boolean(fields.a_generators?.trim() || fields.b_generators?.trim());
    byId("s", HTMLInputElement).disabled = hasLists;
    byId("own-lists", HTMLDetailsElement).open ||= hasLists;
    byId("own-lists").hidden = !isSeeded;

    description = undefined;
    attacks.reset();
    byId("found").hidden = true;
    parts.root.ariaBusy = "true";
    playing.start();
    const answer = await lane.ask("exchange", fields);
    if (!answer) return;
    playing.end();
    showVerdict(parts, "Ok" in answer ? answer.Ok.notes : answer.Err, change);
    if ("Err" in answer) return;
    description = answer.Ok;
    // A link may have another name for the protocol than the menu.
    if (isSeeded) byId("protocol", HTMLSelectElement).value = description.protocol;
    attacks.offer(description);
  }

  return { fields: () => fields, open };
}
