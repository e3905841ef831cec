// Draws a derivation as a tree, whose rules fold away what stands above them.

import { button, element } from "./dom.js";

/** How many steps one unfolding draws, the nearest first. A tree can be exponentially larger than its list of steps. */
const STEPS_AT_ONCE = 60;

/** @typedef {{step: number, above?: Branch[], isFolded: boolean}} Branch */

class Tree {
  #sketch;
  /** @type {Branch} */
  #root;
  /** @type {Map<Branch, HTMLElement>} The conclusion of each step that is drawn. */
  #lines = new Map();
  /** @type {Map<Branch, HTMLElement>} */
  #folds = new Map();
  frame = element("div", "derivation");

  /** @param {Sketch} sketch */
  constructor(sketch) {
    this.#sketch = sketch;
    this.#root = { step: sketch.steps.length - 1, isFolded: true };
    Object.assign(this.frame, { tabIndex: 0, role: "group", ariaLabel: "Derivation" });
    this.#unfold(this.#root);
    this.#draw();
    // It has no size until it is shown.
    const observer = new ResizeObserver(() => {
      if (this.frame.clientWidth === 0) return;
      observer.disconnect();
      this.#centre(this.frame.querySelector(".open") ?? this.#lines.get(this.#root));
    });
    observer.observe(this.frame);
  }

  /** @param {Element | undefined} line */
  #centre(line) {
    if (!line) return;
    const [inner, outer] = [line.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    this.frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
    this.frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }

  /** @param {Branch} start */
  #unfold(start) {
    start.isFolded = false;
    const queue = start.above ? [] : [start];
    for (const [count, branch] of queue.entries()) {
      const premises = this.#sketch.steps[branch.step][2];
      if (count >= STEPS_AT_ONCE && premises.length > 0) continue;
      branch.above = premises.map((step) => ({ step, isFolded: true }));
      branch.isFolded = false;
      queue.push(...branch.above);
    }
  }

  #draw() {
    this.#lines.clear();
    this.#folds.clear();
    this.frame.replaceChildren(this.#column(this.#root));
  }

  /**
   * A run of single premises is one column, so that only branches nest.
   * @param {Branch} bottom
   * @returns {HTMLElement}
   */
  #column(bottom) {
    const column = element("div", "column");
    for (let branch = bottom; ; ) {
      const above = branch.isFolded ? [] : (branch.above ?? []);
      column.prepend(...this.#step(branch, branch === bottom));
      if (above.length > 1) column.prepend(element("div", "branches", ...above.map((it) => this.#column(it))));
      if (above.length !== 1) return column;
      [branch] = above;
    }
  }

  /**
   * @param {Branch} branch
   * @param {boolean} isBottom
   */
  #step(branch, isBottom) {
    const [conclusion, rule, premises] = this.#sketch.steps[branch.step];
    const line = element("span", rule === "open" ? "open" : "", conclusion);
    const cell = element("div", rule === "open" || branch.isFolded ? "step unfinished" : "step", line);
    this.#lines.set(branch, line);
    if (premises.length === 0) return [cell, element("span", "rule", rule)];
    const fold = button("rule", () => this.#toggle(branch), branch.isFolded ? `${rule} ⋯` : rule);
    fold.title = branch.isFolded ? "Show the steps above" : "Hide the steps above";
    fold.ariaExpanded = String(!branch.isFolded);
    // The keyboard stops once for each branch, and not at each step.
    fold.tabIndex = isBottom || branch.isFolded ? 0 : -1;
    this.#folds.set(branch, fold);
    return [cell, fold];
  }

  /** @param {Branch} branch */
  #toggle(branch) {
    if (branch.isFolded) this.#unfold(branch);
    else branch.isFolded = true;
    this.#draw();
    this.#folds.get(branch)?.focus({ preventScroll: true });
    this.#centre(this.#lines.get(branch));
  }
}

/**
 * The tree opens at its first open leaf, or else at its conclusion.
 * @param {Sketch} sketch
 */
export function tree(sketch) {
  const lines = element("pre", "names", sketch.preamble.join("\n"));
  const isLong = sketch.preamble.length > 3;
  const names = isLong ? element("details", "", element("summary", "", "Names of long terms"), lines) : lines;
  return element("div", "", ...(sketch.preamble.length > 0 ? [names] : []), new Tree(sketch).frame);
}
