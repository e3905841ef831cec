// Colours for the claim language. They only help the eye: the prover does the reading.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @type {[RegExp, string][]} What may open a statement, after any name. Elsewhere these words are variables. */
const OPENINGS = [
  [/^expect\s+(?:in)?valid(?=\s)/i, "keyword"],
  [/^logic\s+\p{L}+/iu, "keyword"],
  [/^(?:include(?=\s*["“])|count(?=\s+\p{L}))/iu, "keyword"],
];

/** @type {[RegExp, string | null][]} */
const TOKENS = [
  [/^#.*/, "comment"],
  [/^"[^"]*"/, "string"],
  [/^(?:let|var|in|param|where|by|if|then|else|not|and|or|implies)(?![\p{XID_Continue}'])/iu, "keyword"],
  [/^(?:abs|pos|neg|max|min|sqrt|iterate|relu|clamp|ite|lfp|gfp|fix|least|sup|inf|norm)(?=\()/i, "keyword"],
  [/^[\p{XID_Start}_][\p{XID_Continue}'′₀-₉]*/u, null],
  [/^(?:\d[\d_]*(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/i, "number"],
  [/^(?:<->|<[\p{L}\p{N}_]*>(?!=)|[◇◊♢]|\\\/|\/\\|[⊔⊓∨∧⊕⊙&~¬]|->|\(\+\))/u, "operator"],
  [/^(?:=>|[<>!=]=|[<>=≤≥≠⇒⊢]|\|-(?=\s))/, "operator"],
];

const language = StreamLanguage.define({
  startState: () => ({ isOpening: true }),
  token(stream, state) {
    if (stream.sol()) state.isOpening = true;
    if (stream.eatSpace()) return null;
    if (state.isOpening && stream.match(/^[\p{XID_Continue}'.-]+\s*:(?!=)/u)) return "labelName";
    const candidates = state.isOpening ? [...OPENINGS, ...TOKENS] : TOKENS;
    state.isOpening = false;
    const found = candidates.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const KINDS = /** @type {const} */ (["comment", "keyword", "labelName", "number", "operator", "string"]);

export const claimLanguage = [
  language,
  syntaxHighlighting(HighlightStyle.define(KINDS.map((kind) => ({ tag: tags[kind], class: `token-${kind}` })))),
];
