// The attacks, each in a worker of its own, and the lesson that their results teach.

import { button, byId, count, make, sentence } from "./dom.js";
import { copy } from "./give.js";
import { Lane } from "./lane.js";
import { PLAIN, remembered } from "./reading.js";

/** @import { ExchangeDescription, ExchangeFields, Progress, Solved } from "./messages.js" */
/** @typedef {"idle" | "running" | "solved" | "failed" | "stopped" | "refused"} RunState */

/** The endings that say how strong an attack is, and not that its input was wrong. */
const OUT_OF_BUDGET = ["steps", "memory", "exhausted"];

/**
 * @param {number} milliseconds
 * @returns {string}
 */
function duration(milliseconds) {
  if (milliseconds < 1) return "under 1 ms";
  return milliseconds < 999.5 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

class Run {
  /** @type {RunState} */
  state = "idle";
  /** @type {Solved | undefined} */
  solved;
  /** @type {Progress} */
  #progress = { steps: 0, bytes: 0, milliseconds: 0 };
  #lane = new Lane();
  #bar = make("progress", "");
  #ending = make("p", "ending");
  #name;
  #fields;
  #onChange;
  #button;
  #row;

  /**
   * @param {[string, string]} attack its name and summary
   * @param {() => ExchangeFields} fields
   * @param {() => void} onChange
   */
  constructor([name, summary], fields, onChange) {
    this.#name = name;
    this.#fields = fields;
    this.#onChange = onChange;
    this.#button = button("", (event) => {
      // The second click of a double click would undo the first.
      if (event.detail > 1) return;
      if (this.state === "running") this.#stop();
      else void this.start();
    });
    this.#bar.ariaLabel = `Steps of ${name}`;
    this.#ending.role = "status";
    const about = make("div", "", make("strong", "", name), make("p", "hint", summary));
    this.#row = make("li", "", about, make("div", "outcome", this.#ending, this.#bar), this.#button);
    this.#row.id = `attack-${name}`;
    byId("attacks").append(this.#row);
  }

  /**
   * @param {boolean} applies
   * @returns {void}
   */
  show(applies) {
    this.#row.hidden = !applies;
  }

  /** @returns {string} */
  get cost() {
    const { steps, milliseconds } = this.#progress;
    return steps ? `${count(steps, "step")} and ${duration(milliseconds)}` : duration(milliseconds);
  }

  /** @returns {Promise<void>} */
  async start() {
    const fields = this.#fields();
    this.#lane.stop();
    this.#progress = { steps: 0, bytes: 0, milliseconds: 0 };
    this.#bar.removeAttribute("value");
    this.#enter("running", "Starting…");
    const request = { source: fields, method: this.#name, steps: fields.steps };
    const answer = await this.#lane.ask("attack", request, (progress) => {
      this.#progress = progress;
      this.#bar.value = progress.steps / Number(fields.steps) || 0;
      const megabytes = count(Math.ceil(progress.bytes / 1e6));
      this.#ending.textContent = `${count(progress.steps, "step")}, ${duration(progress.milliseconds)}, ${megabytes} MB`;
    });
    if (!answer) return;
    this.#lane.stop();
    if ("Err" in answer) this.#enter("refused", sentence(answer.Err.message));
    else if ("found" in answer.Ok) this.#enter("solved", `✓ Solved in ${this.cost}`, answer.Ok);
    else if (!OUT_OF_BUDGET.includes(answer.Ok.stopped)) this.#enter("refused", sentence(answer.Ok.reason));
    else this.#enter("failed", `✗ Failed after ${this.cost}${answer.Ok.stopped === "steps" ? "" : `: ${answer.Ok.reason}`}`);
  }

  /** @returns {void} */
  reset() {
    this.#lane.stop();
    this.#enter("idle", "");
  }

  /** @returns {void} */
  #stop() {
    this.#lane.stop();
    this.#enter("stopped", `Stopped after ${this.cost}`);
  }

  /**
   * @param {RunState} state
   * @param {string} text
   * @param {Solved} [solved]
   * @returns {void}
   */
  #enter(state, text, solved) {
    const isRunning = state === "running";
    this.state = this.#row.dataset["state"] = state;
    this.solved = solved;
    // A screen reader is told the ending, and not every count on the way.
    this.#ending.ariaLive = isRunning ? "off" : "polite";
    this.#ending.textContent = text;
    this.#bar.hidden = !isRunning;
    this.#button.textContent = isRunning ? "Stop" : "Run";
    this.#button.ariaLabel = `${this.#button.textContent} ${this.#name}`;
    this.#onChange();
  }
}

/**
 * Says only what these runs have shown.
 * @param {Run | undefined} paper
 * @param {Run | undefined} rival
 * @param {string} name of the rival
 * @param {boolean} isPapers
 * @returns {string}
 */
function lesson(paper, rival, name, isPapers) {
  if (rival?.state === "refused") return "";
  const searched = paper?.state === "failed" ? `The paper’s attack failed after ${paper.cost}. A search that gives up does not show that an exchange is safe.`
    : paper?.state === "solved" ? `This time even the paper’s attack succeeded${isPapers ? ", as it often does on short keys" : ""}.`
    : "";
  const read = rival?.state === "solved" ? `The ${name} attack needs no search, and broke it in ${rival.cost}.`
    : searched && `Now run the ${name} attack.`;
  return `${searched} ${read}`.trim()
    || (isPapers ? "On keys of the paper’s size, the paper’s own attack fails and the structural one succeeds at once. Race them to see it."
      : `The paper’s attack searches, and may give up. The ${name} one always succeeds. Race them to see it.`);
}

/**
 * @param {[string, string][]} attacks
 * @param {() => ExchangeFields} fields
 * @param {(solved: Solved | undefined) => void} onSolved
 * @returns {{ reset: () => void, offer: (exchange: ExchangeDescription) => void }}
 */
export function attackList(attacks, fields, onSolved) {
  const runs = new Map(attacks.map((attack) => [attack[0], new Run(attack, fields, update)]));
  let sure = "structural";
  let isPapers = true;

  /** @returns {Solved | undefined} */
  function solved() {
    return [...runs.values()].find((run) => run.solved)?.solved;
  }

  /** @returns {void} */
  function update() {
    const text = lesson(runs.get("paper"), runs.get(sure), sure, isPapers);
    if (byId("lesson").textContent !== text) byId("lesson").textContent = text;
    onSolved(solved());
  }

  /**
   * @param {ExchangeDescription} exchange
   * @returns {void}
   */
  function offer(exchange) {
    ({ sure, isPapers } = exchange);
    runs.forEach((run, name) => run.show(exchange.attacks.includes(name)));
    byId("race").textContent = `Race paper against ${sure}`;
    update();
  }

  byId("race").addEventListener("click", () => ["paper", sure].forEach((name) => runs.get(name)?.start()));
  byId("copy-key").addEventListener("click", () => copy(solved()?.found.key ?? ""));
  byId("copy-shared").addEventListener("click", () => copy(remembered(solved()?.element ?? "", PLAIN)));
  byId("copy-flat").addEventListener("click", () => copy(remembered(solved()?.flat ?? "", PLAIN)));
  return { reset: () => runs.forEach((run) => run.reset()), offer };
}
