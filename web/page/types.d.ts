/** A part of the text. Its ends count UTF-16 units. */
interface Place {
  line: number;
  start: number;
  end: number;
}

interface Remark extends Place {
  kind: "error" | "warning";
  message: string;
}

interface Claim {
  name: string | null;
  title: string;
  place: Place;
}

type Verdict = "valid" | "invalid" | "unknown";

interface Explained {
  verdict: Verdict;
  explanation: string;
  drawing?: string | null;
}

interface Decided extends Explained {
  /** How the verdict stands to the one that the claim expects. */
  standing?: { phrase: string; isSuccess: boolean };
  isAbridged?: boolean;
  evidence?: string | null;
  /** Those of its derivations, if the claim is valid and the calculus covers it. */
  weights?: "rational" | "real" | null;
}

/** A derivation, to draw. Its last step is the root. */
interface Sketch {
  preamble: string[];
  steps: [conclusion: string, rule: string, premises: number[]][];
}

/** An open leaf, with the entries of each of its sequents. */
interface Goal extends Explained {
  leaf: number;
  sequents: string[][];
}

/** A derivation under construction. */
interface View {
  sketch: Sketch;
  text: string;
  goals: Goal[];
  isChecked: boolean;
}

/** Some entries of one sequent of a goal, or with none the whole sequent. */
interface Picked {
  leaf: number;
  sequent: number;
  entries: number[];
}

/** A use of a rule, and the state that it leads to. */
interface Offer {
  rule: string;
  label: string;
  premises: string[];
  state: string;
}

/** What the worker can be asked. */
interface Questions {
  readFile(name: string, bytes: Uint8Array): { text: string; isGuess: boolean };
  outline(text: string): { remarks: Remark[]; claims: Claim[] };
  decide(text: string, position: number): Decided;
  unabridged(text: string, position: number): string;
  explain(text: string, position: number): string | null;
  derive(text: string, position: number): { sketches: Sketch[]; text: string };
  roots(text: string, position: number): string[];
  view(state: string): View;
  moves(state: string, picked: Picked): Offer[];
  scaling(state: string, picked: Picked, factor: string): Offer;
  cancelling(state: string, picked: Picked, weight: string, term: string): Offer;
  hint(state: string, leaf: number): Offer;
  complete(state: string): string;
}

type Reply = { answer: unknown } | { refusal: string };

/** What `cargo web` puts into the page. */
interface PageData {
  examples: [name: string, text: string][];
  worker: string;
  prover: string;
}

interface Sheet {
  outline(): string;
  decide(position: number): string;
  unabridged(position: number): string;
  explain(position: number): string;
  derive(position: number): string;
  roots(position: number): string;
  free(): void;
}

interface Construction {
  view(): string;
  moves(leaf: number, sequent: number, entries: Uint32Array): string;
  scaling(leaf: number, sequent: number, factor: string): string;
  cancelling(leaf: number, sequent: number, weight: string, term: string): string;
  hint(leaf: number): string;
  complete(): string;
  free(): void;
}

declare const wasm_bindgen: {
  initSync(options: { module: BufferSource }): void;
  read_file(name: string, bytes: Uint8Array): string;
  Sheet: new (text: string) => Sheet;
  Construction: new (state: string) => Construction;
};
