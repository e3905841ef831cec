// The open goals of a derivation under construction, and the rules on offer.

import { button, element } from "./dom.js";
import { explanationOf } from "./explanation.js";

/** @type {Record<string, string>} What each rule does, read upwards. */
const EFFECTS = {
  init: "Close the empty sequent",
  id: "Cancel a variable against its negation",
  one: "Drop constants whose sum is not negative",
  zero: "Drop 0",
  plus: "Split a sum into entries",
  times: "Move the scalar into the weight",
  join: "One sequent for each side of the maximum",
  meet: "One goal for each side of the minimum",
  dia: "Take ◇ off every entry",
  w: "Drop this sequent",
  c: "Copy this sequent",
  s: "Add two sequents together",
  m: "Derive the picked entries apart from the others",
  t: "Multiply a sequent",
};

/**
 * What is picked after a click on a sequent's turnstile, or on one of its entries.
 * @param {Picked | undefined} before
 * @param {number} leaf
 * @param {number} sequent
 * @param {number} [entry]
 * @returns {Picked}
 */
function afterClick(before, leaf, sequent, entry) {
  const others = before?.leaf === leaf && before.sequent === sequent ? before.entries : [];
  if (entry === undefined) return { leaf, sequent, entries: [] };
  return { leaf, sequent, entries: others.includes(entry) ? others.filter((it) => it !== entry) : [...others, entry] };
}

/**
 * A goal whose sequents and entries can be picked, with its countermodel if it is false.
 * @param {Goal} goal
 * @param {Picked | undefined} picked
 * @param {(picked: Picked) => void} pick
 */
export function goalOf(goal, picked, pick) {
  const line = element("div", "hypersequent");
  for (const [sequent, entries] of goal.sequents.entries()) {
    const here = picked?.leaf === goal.leaf && picked.sequent === sequent ? picked.entries : undefined;
    const piece = (/** @type {string} */ text, /** @type {number | undefined} */ entry) => {
      const made = button("", () => pick(afterClick(picked, goal.leaf, sequent, entry)), text);
      made.id = `piece-${goal.leaf}-${sequent}-${entry ?? "all"}`;
      made.ariaPressed = String(entry === undefined ? here?.length === 0 : Boolean(here?.includes(entry)));
      if (entry === undefined) made.ariaLabel = made.title = `Sequent ${sequent + 1}`;
      return made;
    };
    const pieces = entries.flatMap((text, entry) => [entry > 0 ? ", " : " ", piece(text, entry)]);
    line.append(sequent > 0 ? " | " : "", element("span", here?.length === 0 ? "picked" : "", piece("⊢", undefined), ...pieces));
  }
  const item = element("li", goal.verdict === "valid" ? "waiting" : goal.verdict, line);
  const warnings = {
    valid: [],
    invalid: [element("b", "", "This goal is false, so it has no derivation. Undo the step that made it so.")],
    unknown: [element("b", "", "It is not known whether this goal holds.")],
  };
  item.append(...warnings[goal.verdict], ...explanationOf(goal));
  return item;
}

/**
 * @param {Offer} offer
 * @param {(state: string) => void} take
 */
export function offerOf({ rule, label, premises, state }, take) {
  const shown = premises.map((premise) => element("code", "", premise));
  return button("offer", () => take(state), element("b", "", label), element("span", "", EFFECTS[rule] ?? "", ...shown));
}
