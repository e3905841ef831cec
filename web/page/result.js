// One claim's row among the results.

import { button, download, element, messageOf } from "./dom.js";
import { explanationOf, proofOf } from "./explanation.js";
import { Stopped } from "./prover.js";
import { tree } from "./tree.js";

/**
 * What a row needs of the page. `aside` answers questions that must not wait for a long search.
 * @typedef {object} Services
 * @property {import("./prover.js").Prover} aside
 * @property {import("./editor.js").Editor} editor
 * @property {import("./builder.js").Builder} builder
 */

/**
 * A part that is worked out when it is first opened.
 * @param {string} title
 * @param {() => Promise<Node[]>} content
 */
function folded(title, content) {
  const holder = element("div", "");
  const details = element("details", "", element("summary", "", title), holder);
  const fill = async () => {
    holder.replaceChildren(element("p", "words", "Working…"));
    try {
      holder.replaceChildren(...(await content()));
    } catch (cause) {
      const apology = `The verdict stands, but this was not worked out: ${messageOf(cause)}. `;
      holder.replaceChildren(element("p", "words", apology, button("", fill, "Try again")));
    }
  };
  details.addEventListener("toggle", fill, { once: true });
  return details;
}

export class Result {
  /** @type {Decided | undefined} */
  decided;
  claim;
  row;
  #word = element("b", "");
  #text;
  #position;
  #services;

  /**
   * @param {Claim} claim
   * @param {string} text the whole text
   * @param {number} position of the claim in it
   * @param {Services} services
   */
  constructor(claim, text, position, services) {
    this.claim = claim;
    this.#text = text;
    this.#position = position;
    this.#services = services;
    const { name, title, place } = claim;
    const link = button("place", () => services.editor.select(place), name ? `${name}, line ${place.line}` : `Line ${place.line}`);
    this.row = element("li", "", this.#word, link, element("code", "", title));
    this.label("waiting");
  }

  get word() {
    return this.#word.textContent;
  }

  /** @param {Verdict | "waiting" | "stopped"} word */
  label(word) {
    this.row.className = this.#word.textContent = word;
  }

  /**
   * Says whether there is a verdict, which there is unless the visitor has stopped the work.
   * @param {import("./prover.js").Prover} prover
   */
  async decide(prover) {
    try {
      this.decided = await prover.ask("decide", this.#text, this.#position);
    } catch (cause) {
      if (!(cause instanceof Stopped)) this.decided = { verdict: "unknown", explanation: messageOf(cause) };
    }
    return this.decided !== undefined;
  }

  /** Shows the verdict, and gives the class that colours it. */
  show() {
    const [{ aside, builder }, { decided }] = [this.#services, this];
    if (!decided) return this.row.className;
    this.label(decided.verdict);
    if (decided.standing) {
      this.#word.textContent = decided.standing.phrase;
      // The colour says whether the claim has the verdict that it is meant to have.
      if (decided.verdict !== "unknown") this.row.className = decided.standing.isSuccess ? "valid" : "invalid";
    }
    this.row.append(...explanationOf(decided));
    if (decided.isAbridged) {
      const whole = async () => explanationOf({ explanation: await aside.ask("unabridged", this.#text, this.#position) });
      this.row.append(folded("The whole countermodel", whole));
    }
    if (decided.verdict === "valid") this.row.append(folded("Proof", () => this.#proof()));
    if (decided.weights) this.row.append(folded("Derivation", () => this.#derivations()));
    if (decided.weights === "rational") {
      this.row.append(button("link", () => builder.open(this.claim, this.#text, this.#position), "Build a derivation yourself"));
    }
    return this.row.className;
  }

  async #proof() {
    const text = await this.#services.aside.ask("explain", this.#text, this.#position);
    if (text !== null) return [proofOf(text)];
    const how = "This claim was decided by exact arithmetic on its scalars, and not by one argument that can be put in words.";
    if (this.decided?.weights) return [element("p", "words", `${how} This derivation proves it.`), ...(await this.#derivations())];
    return [element("p", "words", `${how} With fractions in place of its parameters and roots, it has a proof to read.`)];
  }

  async #derivations() {
    const { sketches, text } = await this.#services.aside.ask("derive", this.#text, this.#position);
    if (sketches.length === 0) return [element("p", "words", "No values meet the conditions, so there is nothing to derive.")];
    return [...sketches.map(tree), button("link", () => download("derivation.txt", text), "Save as text")];
  }
}
