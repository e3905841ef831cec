/* exported Editor, element */

/**
 * An element with these children. Strings become text, and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** A plain text area, with errors and warnings marked behind it. */
class Editor {
  #area;
  #marks;

  /**
   * @param {HTMLTextAreaElement} area
   * @param {HTMLElement} marks
   */
  constructor(area, marks) {
    this.#area = area;
    this.#marks = marks;
    area.addEventListener("scroll", () => (marks.scrollTop = area.scrollTop));
    area.addEventListener("input", () => this.mark([]));
  }

  get text() {
    return this.#area.value;
  }

  /** @param {string} text */
  set text(text) {
    this.#area.value = text;
    this.#area.scrollTop = 0;
    this.mark([]);
  }

  /** @param {Remark[]} remarks in the order of the text */
  mark(remarks) {
    // The space gives a fault at the very end something to mark.
    const text = `${this.text} `;
    const parts = [];
    let done = 0;
    for (const { kind, start, end } of remarks) {
      if (start < done) continue;
      // A line break shows no mark, so the character before it gets one.
      const from = text[start] === "\n" ? Math.max(start - 1, done) : start;
      const to = Math.max(end, from + 1);
      parts.push(text.slice(done, from), element("mark", kind, text.slice(from, to)));
      done = to;
    }
    this.#marks.replaceChildren(...parts, text.slice(done));
    this.#marks.scrollTop = this.#area.scrollTop;
    this.#area.ariaInvalid = String(remarks.some(({ kind }) => kind === "error"));
  }

  /** @param {Remark} remark */
  select({ start, end }) {
    this.#area.setSelectionRange(start, end);
    this.#area.focus();
  }
}
