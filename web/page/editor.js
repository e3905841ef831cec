import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { EditorView, GutterMarker, gutterLineClass, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

import { claimLanguage } from "./language.js";

/** Gives a line's number the colour and the sign of a verdict. */
class VerdictMarker extends GutterMarker {
  /** @param {string} verdict */
  constructor(verdict) {
    super();
    this.elementClass = verdict;
  }
}

/** @type {import("@codemirror/state").StateEffectType<{at: number, verdict: string}[]>} */
const addVerdicts = StateEffect.define();

/** @type {StateField<RangeSet<GutterMarker>>} */
const verdicts = StateField.define({
  create: () => /** @type {RangeSet<GutterMarker>} */ (RangeSet.empty),
  update(markers, { docChanged, effects, newDoc }) {
    if (docChanged) return RangeSet.empty;
    const added = effects.find((effect) => effect.is(addVerdicts))?.value;
    const add = added?.map(({ at, verdict }) => new VerdictMarker(verdict).range(newDoc.lineAt(at).from));
    const starts = new Set(add?.map(({ from }) => from));
    return add ? markers.update({ add, sort: true, filter: (from) => !starts.has(from) }) : markers;
  },
  provide: (field) => gutterLineClass.from(field),
});

/** CodeMirror, set up for claims. */
export class Editor {
  #view;
  #extensions;

  /**
   * @param {HTMLElement} parent
   * @param {() => void} onEdit
   */
  constructor(parent, onEdit) {
    this.#extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      claimLanguage,
      verdicts,
      // Ctrl+Enter is the page's, and a dropped file is opened and not pasted.
      keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Claims, one on each line" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** @param {string} text another text, with its own history of edits */
  set text(text) {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Where the line of the cursor ends. */
  get endOfLine() {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).to;
  }

  /** @param {Remark[]} remarks */
  mark(remarks) {
    const diagnostics = remarks.map((remark) => ({ ...this.#range(remark), severity: remark.kind, message: remark.message }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** @param {[Place, string][]} marks each with its verdict */
  markVerdicts(marks) {
    this.#view.dispatch({ effects: addVerdicts.of(marks.map(([place, verdict]) => ({ at: this.#range(place).from, verdict }))) });
  }

  /** @param {Place} place */
  select(place) {
    const { from, to } = this.#range(place);
    this.#view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
    this.#view.focus();
  }

  /** @param {Place} place in a text that may have become shorter since */
  #range({ start, end }) {
    const { length } = this.#view.state.doc;
    return { from: Math.min(start, length), to: Math.min(end, length) };
  }
}
