// A worker in which only the newest request counts.

/** @import { FromWorker, Jobs, Progress, Result } from "./messages.js" */

/** How long a job that nobody wants may run on. Most end sooner than a new worker would start. */
const GRACE_MS = 200;

const compiled = fetch(new URL("../wasm/thompson_web_bg.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/**
 * @param {string} cause
 * @returns {Result<never>}
 */
function failure(cause) {
  return { Err: { message: `the computation could not run (${cause})`, place: null, hints: [] } };
}

export class Lane {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {PromiseWithResolvers<Result<unknown> | null> | undefined} */
  #running;
  #newest = 0;

  /**
   * @template {keyof Jobs} Job
   * @param {Job} job
   * @param {Jobs[Job][0]} request
   * @param {(progress: Progress) => void} [onProgress]
   * @returns {Promise<Result<Jobs[Job][1]> | null>} null if it was stopped, or a newer request came
   */
  async ask(job, request, onProgress) {
    const ticket = ++this.#newest;
    const module = await compiled.catch(String);
    if (typeof module === "string") return failure(module);
    if (this.#running) {
      await Promise.race([this.#running.promise, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    }
    if (ticket !== this.#newest) return null;
    if (this.#running) this.#end(null);

    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
    const { promise } = (this.#running = Promise.withResolvers());
    worker.onerror = () => this.#end(failure("the worker did not load"));
    worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      if ("answer" in data) this.#settle(data.answer);
      else if ("crash" in data) this.#end(failure(data.crash));
      else if (ticket === this.#newest) onProgress?.(data.progress);
    };
    worker.postMessage({ module, job, request });
    const answer = /** @type {Result<Jobs[Job][1]> | null} */ (await promise);
    return ticket === this.#newest ? answer : null;
  }

  /**
   * Drops any request and gives the worker's memory back.
   * @returns {void}
   */
  stop() {
    this.#newest++;
    this.#end(null);
  }

  /**
   * @param {Result<unknown> | null} answer
   * @returns {void}
   */
  #end(answer) {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#settle(answer);
  }

  /**
   * @param {Result<unknown> | null} answer
   * @returns {void}
   */
  #settle(answer) {
    this.#running?.resolve(answer);
    this.#running = undefined;
  }
}
