/* exported Prover, Stopped */

/** Why a question got no answer, if nothing went wrong. */
class Stopped extends Error {}

/** The prover, in a worker that starts when it is needed. */
class Prover {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (answer: never) => void, reject: (cause: Error) => void}[]} */
  #waiting = [];
  #script;
  #module;

  /** @param {PageData} data */
  constructor(data) {
    this.#script = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
    this.#module = Uint8Array.from(atob(data.prover), (character) => character.charCodeAt(0));
  }

  get isBusy() {
    return this.#waiting.length > 0;
  }

  /**
   * @template {keyof Answers} Kind
   * @param {Kind} kind
   * @param {string} text
   * @param {number} position
   * @returns {Promise<Answers[Kind]>}
   */
  ask(kind, text, position) {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ kind, text, position });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Ends any work at once. An idle worker is kept. */
  stop() {
    if (this.isBusy) this.#end(new Stopped());
  }

  #start() {
    const worker = new Worker(this.#script);
    worker.onmessage = ({ data }) => this.#waiting.shift()?.resolve(/** @type {never} */ (data));
    // After a trap, such as for want of memory, the prover's state cannot be trusted.
    worker.onerror = (event) => {
      event.preventDefault();
      this.#end(new Error(`the prover failed, perhaps for want of memory (${event.message})`));
    };
    worker.postMessage(this.#module);
    return worker;
  }

  /** @param {Error} cause */
  #end(cause) {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.splice(0).forEach(({ reject }) => reject(cause));
  }
}
