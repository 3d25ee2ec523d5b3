// What shows that a slow exchange is being played, and stops it.

import { byId } from "./dom.js";

/** A quicker exchange would only make the note flicker. */
const TICK_MS = 500;

export class Playing {
  #timer = 0;
  #isStopped = false;

  /**
   * @param {() => void} stop
   * @param {() => void} playAgain
   */
  constructor(stop, playAgain) {
    byId("playing-stop").addEventListener("click", (event) => {
      if (event.detail > 1) return;
      if (this.#isStopped) return playAgain();
      clearInterval(this.#timer);
      stop();
      this.#show("The exchange was stopped.", true);
    });
  }

  /** @returns {void} */
  start() {
    this.end();
    const since = performance.now();
    this.#timer = window.setInterval(() => {
      const seconds = Math.round((performance.now() - since) / 1000);
      this.#show(`Playing the exchange: ${seconds} s so far`, false);
    }, TICK_MS);
  }

  /** @returns {void} */
  end() {
    clearInterval(this.#timer);
    byId("playing").hidden = true;
  }

  /**
   * @param {string} text
   * @param {boolean} isStopped
   * @returns {void}
   */
  #show(text, isStopped) {
    this.#isStopped = isStopped;
    byId("playing").hidden = false;
    byId("playing-text").textContent = text;
    byId("playing-bar").hidden = isStopped;
    byId("playing-stop").textContent = isStopped ? "Play it again" : "Stop";
  }
}
