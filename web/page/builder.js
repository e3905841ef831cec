// The dialog in which a visitor builds a derivation from its root upwards. The prover knows the rules; this holds the states.

import { counted, download, element, messageOf, part, sentence } from "./dom.js";
import { goalOf, offerOf } from "./goals.js";
import { Stopped } from "./prover.js";
import { Storage } from "./storage.js";
import { tree } from "./tree.js";

/** For each root, the states so far, so that a reload loses no work. */
const stored = new Storage("sessionStorage", "derivation");

/** @param {string} id */
const field = (id) => part(id, HTMLInputElement).value;

export class Builder {
  #dialog = part("builder", HTMLDialogElement);
  #roots = part("roots", HTMLSelectElement);
  #offers = part("offers", HTMLElement);
  /** @type {Map<string, string[]>} */
  #histories = new Map();
  /** @type {string[]} From the bare root to the state that is shown. */
  #states = [];
  /** @type {View | undefined} */
  #view;
  /** @type {Picked | undefined} */
  #picked;
  #prover;

  /** @param {import("./prover.js").Prover} prover */
  constructor(prover) {
    this.#prover = prover;
    /** @type {Record<string, () => Promise<void>>} */
    const actions = {
      undo: () => this.#show(this.#states.slice(0, -1)),
      restart: () => this.#take(this.#states[0]),
      hint: () => this.#hint(),
      complete: async () => this.#take(await prover.ask("complete", this.#state)),
      "save-derivation": async () => download("derivation.txt", this.#view?.text ?? ""),
    };
    for (const [id, action] of Object.entries(actions)) {
      part(id, HTMLButtonElement).addEventListener("click", () => this.#attempt(action));
    }
    this.#onSubmit("scaling", (picked) => prover.ask("scaling", this.#state, picked, field("factor")));
    this.#onSubmit("cancelling", (picked) => prover.ask("cancelling", this.#state, picked, field("weight"), field("term")));
    this.#roots.addEventListener("change", () => this.#attempt(() => this.#resume()));
    this.#dialog.addEventListener("close", () => prover.stop());
  }

  /**
   * @param {Claim} claim
   * @param {string} text
   * @param {number} position
   */
  open({ title }, text, position) {
    part("built-claim", HTMLElement).textContent = title;
    part("construction", HTMLElement).hidden = true;
    this.#dialog.showModal();
    this.#attempt(async () => {
      const roots = await this.#prover.ask("roots", text, position);
      this.#roots.replaceChildren(...roots.map((root, at) => new Option(`Inequality ${at + 1} of ${roots.length}`, root)));
      this.#roots.hidden = roots.length === 1;
      await this.#resume();
    });
  }

  get #state() {
    return this.#states[this.#states.length - 1];
  }

  /**
   * Runs an action in place of any that is still at work, and says why if it fails.
   * @param {() => Promise<void>} action
   */
  async #attempt(action) {
    const problem = part("problem", HTMLElement);
    problem.textContent = "";
    this.#prover.stop();
    try {
      await action();
    } catch (cause) {
      if (!(cause instanceof Stopped)) problem.textContent = sentence(messageOf(cause));
    }
  }

  /**
   * @param {string} id of a form
   * @param {(picked: Picked) => Promise<Offer>} ask
   */
  #onSubmit(id, ask) {
    part(id, HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.#attempt(async () => this.#picked && this.#take((await ask(this.#picked)).state));
    });
  }

  #resume() {
    const root = this.#roots.value;
    // A state is one line of JSON, with its line break.
    return this.#show(this.#histories.get(root) ?? stored.read(root)?.split(/(?<=\n)/) ?? [root]);
  }

  /** @param {string} state */
  #take(state) {
    return this.#show(state === this.#state ? this.#states : [...this.#states, state]);
  }

  /** @param {string[]} states */
  async #show(states) {
    const view = await this.#prover.ask("view", states[states.length - 1]);
    [this.#states, this.#view] = [states, view];
    this.#histories.set(states[0], states);
    stored.write(states[0], states.join(""));
    part("construction", HTMLElement).hidden = false;
    part("built-tree", HTMLElement).replaceChildren(tree(view.sketch));
    const falsehoods = view.goals.filter(({ verdict }) => verdict === "invalid").length;
    const progress = part("progress", HTMLElement);
    progress.className = view.isChecked ? "valid" : falsehoods > 0 ? "invalid" : "";
    progress.textContent = view.isChecked
      ? `Done. The kernel has checked all ${counted(view.sketch.steps.length, "step")}.`
      : `${counted(view.goals.length, "open goal")}${falsehoods > 0 ? `, ${falsehoods} false` : ""}. Pick a ⊢, or some entries.`;
    part("undo", HTMLButtonElement).disabled = states.length === 1;
    part("restart", HTMLButtonElement).disabled = this.#state === states[0];
    part("hint", HTMLButtonElement).disabled = view.isChecked;
    part("complete", HTMLButtonElement).disabled = falsehoods === view.goals.length;
    // The visitor most likely goes on where the last rule was used.
    const goal = view.goals.find(({ leaf }) => leaf >= (this.#picked?.leaf ?? 0)) ?? view.goals.at(0);
    await this.#pick(goal && { leaf: goal.leaf, sequent: 0, entries: [] });
    if (!this.#dialog.querySelector(":focus:enabled")) progress.focus();
  }

  /** @param {Picked | undefined} picked */
  async #pick(picked) {
    this.#showGoals(picked);
    part("arguments", HTMLElement).hidden = Boolean(picked?.entries.length);
    const offers = picked ? await this.#prover.ask("moves", this.#state, picked) : [];
    this.#showOffers(offers.length > 0 ? "Rules that apply, and what is then left to derive:" : "No rule acts on these entries.", offers);
  }

  /** @param {Picked | undefined} picked */
  #showGoals(picked) {
    this.#picked = picked;
    this.#offers.replaceChildren();
    const pick = (/** @type {Picked} */ next) => this.#attempt(() => this.#pick(next));
    const focused = document.activeElement?.id ?? "";
    const [goals, list, rules] = [this.#view?.goals ?? [], part("goals", HTMLElement), part("rules", HTMLElement)];
    list.replaceChildren(...goals.map((goal) => goalOf(goal, picked, pick)));
    // The rules stand under the goal that they are for.
    const holder = list.children[goals.findIndex(({ leaf }) => leaf === picked?.leaf)];
    if (holder) holder.append(rules);
    else list.after(rules);
    rules.hidden = !holder;
    document.getElementById(focused)?.focus();
  }

  /**
   * @param {string} heading
   * @param {Offer[]} offers
   */
  #showOffers(heading, offers) {
    const take = (/** @type {string} */ state) => this.#attempt(() => this.#take(state));
    this.#offers.replaceChildren(element("p", "words", heading), ...offers.map((offer) => offerOf(offer, take)));
  }

  async #hint() {
    if (!this.#picked) return;
    this.#showOffers("Hint: this step leads to a derivation.", [await this.#prover.ask("hint", this.#state, this.#picked.leaf)]);
    this.#offers.querySelector("button")?.focus();
  }
}
