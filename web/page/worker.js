// Answers one question at a time. The first message is the prover itself.

/** @type {{text: string, sheet: Sheet} | undefined} */
let lastRead;

/** @param {MessageEvent<Question | Uint8Array<ArrayBuffer>>} event */
self.onmessage = ({ data }) => {
  if (data instanceof Uint8Array) {
    wasm_bindgen.initSync({ module: data });
    return;
  }
  if (lastRead?.text !== data.text) {
    lastRead?.sheet.free();
    lastRead = { text: data.text, sheet: new wasm_bindgen.Sheet(data.text) };
  }
  self.postMessage(JSON.parse(lastRead.sheet[data.kind](data.position)));
};
