// The browser's storage, which may be full or switched off. Neither is an error here.

const PREFIX = "riesz:";

export class Storage {
  #kind;
  #prefix;

  /**
   * @param {"localStorage" | "sessionStorage"} kind
   * @param {string} topic
   */
  constructor(kind, topic) {
    this.#kind = kind;
    this.#prefix = `${PREFIX}${topic}:`;
  }

  /** @param {string} key */
  read(key) {
    try {
      return window[this.#kind].getItem(this.#prefix + key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * Says whether it worked.
   * @param {string} key
   * @param {string | undefined} value `undefined` removes the key
   */
  write(key, value) {
    try {
      if (value === undefined) window[this.#kind].removeItem(this.#prefix + key);
      else window[this.#kind].setItem(this.#prefix + key, value);
      return true;
    } catch {
      return false;
    }
  }

  keys() {
    try {
      const keys = Object.keys(window[this.#kind]).filter((key) => key.startsWith(this.#prefix));
      return keys.map((key) => key.slice(this.#prefix.length));
    } catch {
      return [];
    }
  }
}
