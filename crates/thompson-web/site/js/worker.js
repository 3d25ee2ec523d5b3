// Runs jobs off the page's thread. It hears nothing while it works, so the page stops it by ending it.

// `lane.js` puts that whole file in the place of this line.
import { answer, initSync } from "../wasm/thompson_web.js";

/** @import { FromWorker, Progress, ToWorker } from "./messages.js" */

const REPORT_EVERY_MS = 80;

/**
 * @param {FromWorker} message
 * @returns {void}
 */
function tell(message) {
  postMessage(message);
}

/**
 * @param {MessageEvent<ToWorker>} event
 * @returns {void}
 */
function work({ data: { module, job, request } }) {
  /** @type {Progress | undefined} */
  let progress;
  /** @type {number | undefined} */
  let start;
  let told = -Infinity;

  /**
   * WebAssembly has no clock, so the timing is done here.
   * @param {number} steps
   * @param {number} bytes
   * @returns {void}
   */
  function report(steps, bytes) {
    const now = performance.now();
    start ??= now;
    progress = { steps, bytes, milliseconds: now - start };
    if (now - told < REPORT_EVERY_MS) return;
    told = now;
    tell({ progress });
  }

  try {
    if (module) initSync({ module });
    // JSON would write half a surrogate pair as an escape that is no character.
    const text = JSON.stringify(request, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    const answered = JSON.parse(answer(job, text, { report }));
    if (progress) tell({ progress });
    tell({ answer: answered });
  } catch (error) {
    tell({ crash: String(error) });
  }
}

addEventListener("message", work);
