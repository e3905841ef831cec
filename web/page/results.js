// Proves the claims of a text one after another, and shows how far it has come.

import { button, counted, download, element, messageOf, part, sentence } from "./dom.js";
import { Stopped } from "./prover.js";
import { Result } from "./result.js";

const VERDICTS = ["valid", "invalid", "unknown"];
/** Milliseconds between two batches of verdicts, for each row of the list. */
const PAUSE_FOR_A_ROW = 1;

export class Results {
  #output = part("output", HTMLElement);
  #list = part("results", HTMLElement);
  #resumeButton = part("resume", HTMLButtonElement);
  #downloadButton = part("download", HTMLButtonElement);
  /** @type {Result[]} */
  #results = [];
  /** @type {Result[] | undefined} Those still to be proved, in order, once the text has been read. */
  #queue;
  /** @type {Result | undefined} The result to keep in view, until the visitor scrolls. */
  #watched;
  /** Counts the texts, so that work on an older one changes nothing. */
  #edition = 0;
  #prover;
  #services;

  /**
   * @param {import("./prover.js").Prover} prover
   * @param {import("./result.js").Services} services
   */
  constructor(prover, services) {
    this.#prover = prover;
    this.#services = services;
    this.#resumeButton.addEventListener("click", () => (this.#queue ? this.#work(this.#queue) : this.run()));
    this.#downloadButton.addEventListener("click", () => {
      const lines = this.#evidence();
      download(lines.length < this.#results.length ? "partial-evidence.jsonl" : "evidence.jsonl", lines.join(""));
    });
    for (const kind of ["wheel", "pointerdown", "keydown"]) {
      this.#output.addEventListener(kind, () => (this.#watched = undefined), { passive: true });
    }
  }

  /** The text has changed, so nothing that is shown counts any more. */
  outdate() {
    this.#edition += 1;
    [this.#results, this.#queue] = [[], undefined];
    this.#prover.stop();
    this.#services.aside.stop();
    this.#list.className = "stale";
    this.#announce("Reading…");
  }

  /** @param {number} [edited] where the visitor is typing */
  async run(edited) {
    this.outdate();
    const [edition, text] = [this.#edition, this.#services.editor.text];
    const outline = await this.#prover.ask("outline", text).catch((/** @type {unknown} */ cause) => {
      if (edition !== this.#edition) return;
      this.#announce(cause instanceof Stopped ? "Stopped" : sentence(messageOf(cause)), true);
    });
    if (!outline || edition !== this.#edition) return;
    this.#showRemarks(outline.remarks);
    this.#results = outline.claims.map((claim, position) => new Result(claim, text, position, this.#services));
    this.#list.replaceChildren();
    this.#results.forEach(({ row }) => this.#list.append(row));
    this.#list.className = "";
    this.#watched = edited === undefined ? undefined : this.#results.findLast(({ claim }) => claim.place.start <= edited);
    if (!this.#watched) this.#output.scrollTop = 0;
    const errors = outline.remarks.filter(({ kind }) => kind === "error").length;
    if (errors > 0) return this.#announce(counted(errors, "error"));
    // The claim that is being edited waits for no other.
    this.#queue = [...new Set([...(this.#watched ? [this.#watched] : []), ...this.#results])];
    await this.#work(this.#queue);
  }

  /** @param {Result[]} queue */
  async #work(queue) {
    const edition = this.#edition;
    queue.forEach((result) => result.label("waiting"));
    this.#announce("Proving…");
    this.#reveal();
    /** @type {Result[]} */
    const unshown = [];
    let timer = 0;
    const show = () => {
      clearTimeout(timer);
      timer = 0;
      if (edition !== this.#edition) return;
      this.#services.editor.markVerdicts(unshown.splice(0).map((result) => [result.claim.place, result.show()]));
      this.#reveal();
    };
    while (queue.length > 0) {
      const isDecided = await queue[0].decide(this.#prover);
      if (edition !== this.#edition) return;
      // A claim that took too long goes last, so that going on gets somewhere.
      (isDecided ? unshown : queue).push(...queue.splice(0, 1));
      if (!isDecided) break;
      // Laying out a long list takes longer than deciding a claim, so verdicts are shown in batches.
      timer ||= setTimeout(show, unshown[0] === this.#watched ? 0 : this.#results.length * PAUSE_FOR_A_ROW);
    }
    show();
    queue.forEach((waiting) => waiting.label("stopped"));
    if (queue.length > 0) this.#announce(`Stopped, with ${counted(queue.length, "claim")} left`, true);
    else this.#announce(this.#totals());
  }

  #totals() {
    const words = this.#results.map(({ word }) => word);
    const rank = (/** @type {string} */ phrase) => VERDICTS.findIndex((verdict) => phrase.startsWith(verdict));
    const phrases = [...new Set(words)].sort((a, b) => rank(a) - rank(b) || a.length - b.length);
    return phrases.map((phrase) => `${words.filter((word) => word === phrase).length} ${phrase}`).join(", ") || "No claims yet";
  }

  /** Scrolls the results alone, and not the page, which would take the editor away. */
  #reveal() {
    if (!this.#watched) return;
    const [row, frame] = [this.#watched.row.getBoundingClientRect(), this.#output.getBoundingClientRect()];
    this.#output.scrollTop += Math.min(row.top - frame.top, Math.max(row.bottom - frame.bottom, 0));
  }

  #evidence() {
    return this.#results.flatMap(({ decided }) => (decided?.evidence ? [`${decided.evidence}\n`] : []));
  }

  /** @param {string} message */
  #announce(message, canResume = false) {
    const [count, total] = [this.#evidence().length, this.#results.length];
    part("status", HTMLElement).textContent = message;
    this.#resumeButton.hidden = !canResume;
    this.#downloadButton.disabled = count === 0 || Boolean(this.#queue?.length && !canResume);
    this.#downloadButton.textContent =
      !this.#downloadButton.disabled && count < total ? `Save partial evidence (${count} of ${total})` : "Save evidence";
  }

  /** @param {Remark[]} remarks */
  #showRemarks(remarks) {
    const { editor } = this.#services;
    editor.mark(remarks);
    const item = (/** @type {Remark} */ remark) => {
      const place = button("place", () => editor.select(remark), `Line ${remark.line}`);
      return element("li", remark.kind, element("b", "", remark.kind), place, element("p", "words", remark.message));
    };
    part("remarks", HTMLElement).replaceChildren(...remarks.map(item));
  }
}
