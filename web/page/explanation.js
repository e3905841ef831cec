// The prover's explanations, which it lays out for a terminal, as parts of a page that wrap.

import { element } from "./dom.js";

/**
 * Sentences, and then a countermodel as a drawing and as a table.
 * @param {Omit<Explained, "verdict">} explained
 */
export function explanationOf({ explanation, drawing }) {
  const [words, ...rows] = explanation.replace(/^ {2}/gm, "").trimEnd().split("\n\n");
  const parts = words ? [element("p", "words", words)] : [];
  const table = element("pre", "table", rows.join("\n\n"));
  if (!drawing) return rows.length > 0 ? [...parts, table] : parts;
  const picture = element("div", "drawing");
  // The prover has escaped all that came from the visitor.
  picture.innerHTML = drawing;
  return [...parts, picture, element("details", "", element("summary", "", "As a table"), table)];
}

/**
 * A proof in words. Each line keeps its indent when it wraps, and a reason moves below its step as a whole.
 * @param {string} text
 */
export function proofOf(text) {
  const proof = element("div", "proof");
  for (const line of text.split("\n")) {
    const indent = line.search(/\S|$/);
    const [step, ...reasons] = line.slice(indent).split(/(?<= {3})(?=\S)/);
    const shown = element("div", "", element("span", "", step), ...reasons.map((it) => element("span", "reason", it)));
    shown.style.setProperty("--indent", String(indent));
    proof.append(shown);
  }
  return proof;
}
