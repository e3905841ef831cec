// Keeps what the visitor types. Each entry of the browser's history names a draft, and each edit is stored at once:
// for this tab, which serves a reload and Back, and for the browser, which serves a later visit.

import { Storage } from "./storage.js";

/** A link's text stands after the `#`, which a browser sends to no server. */
const LINK = "#text=";
/** Firefox refuses an address of 1 MiB. */
const LONGEST_LINK = 500_000;

const ofTab = new Storage("sessionStorage", "text");
const ofBrowser = new Storage("localStorage", "text");
const times = new Storage("localStorage", "time");

const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {string} text */
function linkTo(text) {
  const link = text.length > LONGEST_LINK ? undefined : LINK + encodeURIComponent(text.toWellFormed());
  return link && link.length <= LONGEST_LINK ? link : undefined;
}

function linkedText() {
  if (!location.hash.startsWith(LINK)) return undefined;
  const encoded = location.hash.slice(LINK.length).replaceAll("+", "%2B").replaceAll("&", "%26");
  // This decoder leaves a damaged escape as it is, where the plain one would lose all of the text.
  return new URLSearchParams(`text=${encoded}`).get("text") ?? "";
}

export class Drafts {
  #id = "";
  #text = "";
  /** What the browser has under this draft's id, as far as this tab knows. */
  #shared = "";
  /** @type {Map<string, string>} The drafts that nothing but this page holds. */
  #unkept = new Map();
  /** @type {Set<string>} Those of them that are in no file either. */
  #unsaved = new Set();

  /** The name of the file that the draft came from. */
  get fileName() {
    return String(history.state?.fileName ?? "claims.rz");
  }

  get isKept() {
    return !this.#unsaved.has(this.#id);
  }

  /** Whether leaving the page would lose a text. */
  get isAtRisk() {
    return this.#unsaved.size > 0;
  }

  /** The other texts that were typed in this browser, the newest first. */
  earlier() {
    const drafts = ofBrowser.keys().map((id) => ({ id, text: ofBrowser.read(id) ?? "", time: Number(times.read(id) ?? 0) }));
    return drafts.filter(({ id }) => id !== this.#id).sort((a, b) => b.time - a.time);
  }

  /**
   * The text of the current entry of the history; or else of the link, of the last visit, or the one given.
   * @param {string} opening
   */
  restore(opening) {
    const id = String(history.state?.id ?? "");
    const kept = this.#unkept.get(id) ?? ofTab.read(id) ?? ofBrowser.read(id);
    if (kept !== undefined) return this.#enter(id, kept);
    const linked = linkedText();
    const last = linked === undefined ? this.earlier().at(0) : undefined;
    return this.#enter(last?.id ?? newId(), linked ?? last?.text ?? opening);
  }

  /**
   * Starts a new entry of the history, so that going back restores the text before it.
   * @param {string} text
   * @param {{id?: string, fileName?: string}} origin an earlier draft, or a file
   */
  begin(text, { id = newId(), fileName }) {
    this.updateLink();
    history.pushState({ fileName }, "");
    this.#enter(id, text);
  }

  /** @param {string} text */
  keep(text) {
    this.#text = text;
    this.#unkept.delete(this.#id);
    this.#unsaved.delete(this.#id);
    // Another tab has changed this draft, and both versions stay.
    if ((ofBrowser.read(this.#id) ?? this.#shared) !== this.#shared) this.#enter(newId(), text);
    const isEmpty = text.trim() === "";
    const isShared = ofBrowser.write(this.#id, isEmpty ? undefined : text);
    if (isShared) {
      this.#shared = text;
      times.write(this.#id, isEmpty ? undefined : String(Date.now()));
    }
    if (this.#keepForTab() || isShared) return;
    // With no storage, the address is the last place. An older stored version would hide it.
    if (this.updateLink()) {
      ofBrowser.write(this.#id, undefined);
    } else {
      this.#unkept.set(this.#id, text);
      this.#unsaved.add(this.#id);
    }
  }

  /** The visitor has the text as a file. */
  markSaved() {
    this.#unsaved.delete(this.#id);
  }

  /** Puts the text into the address, and says whether it fits. A browser allows only so many changes in a second. */
  updateLink() {
    const link = linkTo(this.#text);
    try {
      history.replaceState({ ...history.state, id: this.#id }, "", link ?? location.href.split("#")[0]);
    } catch {
      return false;
    }
    return link !== undefined && location.hash.length >= link.length;
  }

  /**
   * @param {string} id
   * @param {string} text
   */
  #enter(id, text) {
    [this.#id, this.#text, this.#shared] = [id, text, text];
    this.#keepForTab();
    this.updateLink();
    return text;
  }

  #keepForTab() {
    if (ofTab.write(this.#id, this.#text)) return true;
    ofTab.write(this.#id, undefined);
    return false;
  }
}
