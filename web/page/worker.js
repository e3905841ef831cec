// Answers one question at a time. The first message is the prover itself.

/** @type {{text: string, sheet: Sheet} | undefined} */
let lastRead;

/** @param {string} text */
function sheetOf(text) {
  if (lastRead?.text !== text) {
    lastRead?.sheet.free();
    lastRead = { text, sheet: new wasm_bindgen.Sheet(text) };
  }
  return lastRead.sheet;
}

/**
 * @param {string} state
 * @param {(construction: Construction) => string} ask
 */
function inState(state, ask) {
  const construction = new wasm_bindgen.Construction(state);
  try {
    return ask(construction);
  } finally {
    construction.free();
  }
}

/** @type {{[Kind in keyof Questions]: (...details: Parameters<Questions[Kind]>) => string}} */
const ANSWERS = {
  readFile: (name, bytes) => wasm_bindgen.read_file(name, bytes),
  outline: (text) => sheetOf(text).outline(),
  decide: (text, position) => sheetOf(text).decide(position),
  unabridged: (text, position) => sheetOf(text).unabridged(position),
  explain: (text, position) => sheetOf(text).explain(position),
  derive: (text, position) => sheetOf(text).derive(position),
  roots: (text, position) => sheetOf(text).roots(position),
  view: (state) => inState(state, (it) => it.view()),
  moves: (state, { leaf, sequent, entries }) => inState(state, (it) => it.moves(leaf, sequent, Uint32Array.from(entries))),
  scaling: (state, { leaf, sequent }, factor) => inState(state, (it) => it.scaling(leaf, sequent, factor)),
  cancelling: (state, { leaf, sequent }, weight, term) => inState(state, (it) => it.cancelling(leaf, sequent, weight, term)),
  hint: (state, leaf) => inState(state, (it) => it.hint(leaf)),
  complete: (state) => inState(state, (it) => it.complete()),
};

/** @param {MessageEvent<{kind: keyof Questions, details: unknown[]} | Uint8Array<ArrayBuffer>>} event */
self.onmessage = ({ data }) => {
  if (data instanceof Uint8Array) {
    wasm_bindgen.initSync({ module: data });
    return;
  }
  try {
    self.postMessage({ answer: JSON.parse(Reflect.apply(ANSWERS[data.kind], undefined, data.details)) });
  } catch (cause) {
    // The prover refuses with a string. Anything else is a crash.
    if (typeof cause !== "string") throw cause;
    self.postMessage({ refusal: cause });
  }
};
