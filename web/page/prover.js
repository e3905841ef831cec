/** Why a question got no answer, if nothing went wrong. */
export class Stopped extends Error {
  constructor() {
    super("it was stopped");
  }
}

/** The prover, in a worker that starts when it is needed. */
export class Prover {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (answer: never) => void, reject: (cause: Error) => void}[]} */
  #waiting = [];
  #script;
  #module;
  #onChange;

  /**
   * @param {string} script the address of the worker's script
   * @param {Uint8Array} module
   * @param {() => void} onChange called when it may have become busy or idle
   */
  constructor(script, module, onChange) {
    this.#script = script;
    this.#module = module;
    this.#onChange = onChange;
  }

  get isBusy() {
    return this.#waiting.length > 0;
  }

  /**
   * Fails with `Stopped`, or with a message for the visitor.
   * @template {keyof Questions} Kind
   * @param {Kind} kind
   * @param {Parameters<Questions[Kind]>} details
   * @returns {Promise<ReturnType<Questions[Kind]>>}
   */
  ask(kind, ...details) {
    return new Promise((resolve, reject) => {
      this.#worker ??= this.#start();
      this.#worker.postMessage({ kind, details });
      this.#waiting.push({ resolve, reject });
      this.#onChange();
    });
  }

  /** Ends any work at once. An idle worker is kept. */
  stop() {
    if (this.isBusy) this.#end(new Stopped());
  }

  #start() {
    const worker = new Worker(this.#script);
    worker.onmessage = (/** @type {MessageEvent<Reply>} */ { data }) => {
      const asker = this.#waiting.shift();
      if ("refusal" in data) asker?.reject(new Error(data.refusal));
      else asker?.resolve(/** @type {never} */ (data.answer));
      this.#onChange();
    };
    // After a trap, such as for want of memory, the prover's state cannot be trusted.
    worker.onerror = (event) => {
      event.preventDefault();
      this.#end(new Error("the prover crashed, perhaps because the browser gave it too little memory"));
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
    this.#onChange();
  }
}
