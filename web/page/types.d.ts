/** An error or a warning. Its ends count UTF-16 units. */
interface Remark {
  kind: "error" | "warning";
  message: string;
  line: number;
  start: number;
  end: number;
}

interface Outline {
  remarks: Remark[];
  claims: { title: string; line: number }[];
}

interface Decided {
  verdict: "valid" | "invalid" | "unknown";
  explanation: string;
  drawing: string | null;
  evidence: string | null;
}

type Explained = { text: string } | { reason: string };
type Derived = { html: string } | { reason: string };

/** What the worker answers to each kind of question. */
interface Answers {
  outline: Outline;
  decide: Decided;
  explain: Explained;
  derive: Derived;
}

interface Question {
  kind: keyof Answers;
  text: string;
  position: number;
}

/** What `cargo web` puts into the page. */
interface PageData {
  examples: [name: string, text: string][];
  worker: string;
  prover: string;
}

interface Sheet {
  outline(): string;
  decide(position: number): string;
  explain(position: number): string;
  derive(position: number): string;
  free(): void;
}

declare const wasm_bindgen: {
  initSync(options: { module: BufferSource }): void;
  Sheet: new (text: string) => Sheet;
};
