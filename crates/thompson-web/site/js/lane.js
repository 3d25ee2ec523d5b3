// A worker in which only the newest request counts.

/** @import { FromWorker, Jobs, Progress, Result } from "./messages.js" */

/** How long a job that nobody wants may run on. Most end sooner than a new worker would start. */
const GRACE_MS = 200;
const GZIP_MAGIC = 0x1f;

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function file(path) {
  const response = await fetch(new URL(path, import.meta.url));
  if (!response.ok) throw new Error(`${path} gave status ${response.status}`);
  return response;
}

/**
 * Some hosts mark a .gz file so that the browser has unpacked it already.
 * @param {Response} response
 * @returns {Promise<ArrayBuffer>}
 */
async function unpacked(response) {
  const bytes = await response.arrayBuffer();
  if (new Uint8Array(bytes)[0] !== GZIP_MAGIC) return bytes;
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/**
 * A worker is started for every attack. Its script is kept as one data: address, so that none needs the
 * network. Such a worker has an origin of its own, so it is sent the module as bytes.
 * @returns {Promise<{ module: ArrayBuffer, script: string }>}
 */
async function load() {
  const [module, glue, worker] = await Promise.all([
    file("../wasm/thompson_web_bg.wasm.gz").then(unpacked),
    file("../wasm/thompson_web.js").then((response) => response.text()),
    file("worker.js").then((response) => response.text()),
  ]);
  const whole = `${glue}\n${worker.replace(/^import .*/m, "")}`;
  return { module, script: `data:text/javascript;charset=utf-8,${encodeURIComponent(whole)}` };
}

const loaded = load().catch(String);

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
  /** @type {Promise<Result<unknown> | null> | undefined} */
  #running;
  /** @type {((answer: Result<unknown> | null) => void) | undefined} */
  #resolve;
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
    const parts = await loaded;
    if (typeof parts === "string") return failure(parts);
    if (this.#running) {
      await Promise.race([this.#running, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    }
    if (ticket !== this.#newest) return null;
    if (this.#running) this.#end(null);

    const module = this.#worker ? null : parts.module;
    const worker = (this.#worker ??= new Worker(parts.script, { type: "module" }));
    const promise = (this.#running = new Promise((resolve) => {
      this.#resolve = resolve;
    }));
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
    this.#resolve?.(answer);
    this.#running = this.#resolve = undefined;
  }
}
