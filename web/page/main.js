/* global Editor, Prover, Stopped, element */

/** Milliseconds after a key, before the text is proved. */
const PAUSE = 250;
const LINK = "#text=";

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/** @type {PageData} */
const pageData = JSON.parse(part("data", HTMLScriptElement).text);
const prover = new Prover(pageData);
const editor = new Editor(part("text", HTMLTextAreaElement), part("marks", HTMLElement));
const examples = part("examples", HTMLSelectElement);
const stopButton = part("stop", HTMLButtonElement);
const downloadButton = part("download", HTMLButtonElement);
const results = part("results", HTMLElement);

/** @type {string[]} */
let evidence = [];
let timer = 0;

/** @param {string} message */
function announce(message) {
  part("status", HTMLElement).textContent = message;
  stopButton.disabled = !prover.isBusy;
  downloadButton.disabled = evidence.length === 0;
}

/** @param {Remark[]} remarks */
function showRemarks(remarks) {
  editor.mark(remarks);
  const item = (/** @type {Remark} */ remark) => {
    const place = element("button", "", `Line ${remark.line}`);
    place.addEventListener("click", () => editor.select(remark));
    return element("li", remark.kind, element("b", "", remark.kind), place, remark.message);
  };
  part("remarks", HTMLElement).replaceChildren(...remarks.map(item));
}

/**
 * Markup that the prover has drawn. It has escaped all that came from the user.
 * @param {string} markup
 */
function picture(markup) {
  const holder = element("div", "drawing");
  holder.innerHTML = markup;
  return holder;
}

/**
 * A part that is worked out when it is opened.
 * @param {string} title
 * @param {"explain" | "derive"} question
 * @param {string} text
 * @param {number} position
 */
function folded(title, question, text, position) {
  const details = element("details", "", element("summary", "", title));
  details.addEventListener("toggle", async () => {
    details.replaceChildren(...[...details.children].slice(0, 1));
    if (!details.open || text !== editor.text) return;
    const asked = prover.ask(question, text, position);
    stopButton.disabled = false;
    const derived = await asked.catch((/** @type {Error} */ cause) => ({ reason: cause.message || "it was stopped" }));
    stopButton.disabled = !prover.isBusy;
    let shown;
    if ("html" in derived) shown = picture(derived.html);
    else if ("text" in derived) shown = element("pre", "proof", derived.text);
    else shown = element("p", "", `None is shown: ${derived.reason}.`);
    details.replaceChildren(...[...details.children].slice(0, 1), shown);
  });
  return details;
}

/**
 * @param {HTMLElement} row
 * @param {string} word
 */
function setVerdict(row, word) {
  row.className = word;
  row.firstChild?.replaceWith(element("b", "", word));
}

/**
 * @param {HTMLElement} row
 * @param {Decided} decided
 */
function showVerdict(row, { verdict, explanation, drawing }) {
  setVerdict(row, verdict);
  const [words, ...table] = explanation.replace(/^ {2}/gm, "").split("\n\n");
  if (words) row.append(element("pre", "", words));
  const numbers = element("pre", "", table.join("\n\n"));
  if (drawing) row.append(picture(drawing), element("details", "", element("summary", "", "As a table"), numbers));
  else if (table.length > 0) row.append(numbers);
}

async function run() {
  clearTimeout(timer);
  prover.stop();
  const text = editor.text;
  /** @type {HTMLElement[]} */
  let rows = [];
  evidence = [];
  try {
    const reading = prover.ask("outline", text, 0);
    announce("Reading…");
    const { remarks, claims } = await reading;
    showRemarks(remarks);
    if (remarks.some(({ kind }) => kind === "error")) {
      results.replaceChildren();
      return announce(remarks.length === 1 ? "1 error" : `${remarks.length} errors`);
    }
    rows = claims.map(({ title }) => element("li", "waiting", element("b", "", "waiting"), element("code", "", title)));
    results.replaceChildren();
    rows.forEach((row) => results.append(row));
    results.className = "";
    /** @type {Record<Decided["verdict"], number>} */
    const counts = { valid: 0, invalid: 0, unknown: 0 };
    for (const [position, row] of rows.entries()) {
      const deciding = prover.ask("decide", text, position);
      announce("Proving…");
      const decided = await deciding;
      counts[decided.verdict] += 1;
      showVerdict(row, decided);
      if (decided.evidence) evidence.push(`${decided.evidence}\n`);
      if (decided.verdict === "valid") {
        row.append(folded("Proof", "explain", text, position), folded("Derivation", "derive", text, position));
      }
    }
    const parts = Object.entries(counts).filter(([, count]) => count > 0);
    announce(parts.map(([word, count]) => `${count} ${word}`).join(", ") || "No claims yet");
  } catch (cause) {
    rows.filter((row) => row.className === "waiting").forEach((row) => setVerdict(row, "stopped"));
    // A newer run has the status to itself.
    if (!prover.isBusy) announce(cause instanceof Stopped ? "Stopped" : String(cause));
  }
}

/** The link's text stands after the `#`, which a browser sends to no server. */
function link() {
  return LINK + encodeURIComponent(editor.text.toWellFormed());
}

function openLink() {
  let text = pageData.examples[0][1];
  if (location.hash.startsWith(LINK)) {
    const encoded = location.hash.slice(LINK.length);
    // This decoder leaves a damaged escape as it is, where the plain one would lose all of the text.
    text = new URLSearchParams(`text=${encoded.replaceAll("+", "%2B").replaceAll("&", "%26")}`).get("text") ?? "";
  }
  editor.text = text;
  examples.value = pageData.examples.find(([, example]) => example === text)?.[0] ?? "";
  run();
}

examples.append(new Option("Your own", ""), ...pageData.examples.map(([name]) => new Option(name)));
examples.options[0].disabled = true;
examples.addEventListener("change", () => {
  editor.text = pageData.examples.find(([name]) => name === examples.value)?.[1] ?? "";
  // A new entry, so that going back restores what was typed.
  history.pushState(null, "", link());
  run();
});

part("text", HTMLElement).addEventListener("input", () => {
  examples.value = "";
  results.className = "stale";
  clearTimeout(timer);
  prover.stop();
  timer = setTimeout(() => {
    history.replaceState(null, "", link());
    run();
  }, PAUSE);
});

stopButton.addEventListener("click", () => prover.stop());
document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Escape") prover.stop();
  if (key === "Enter" && (ctrlKey || metaKey)) run();
});

downloadButton.addEventListener("click", () => {
  const anchor = element("a", "");
  anchor.href = URL.createObjectURL(new Blob(evidence, { type: "application/jsonl" }));
  anchor.download = "evidence.jsonl";
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
});

part("share", HTMLElement).addEventListener("click", async () => {
  history.replaceState(null, "", link());
  try {
    await navigator.clipboard.writeText(location.href);
    announce("The link is copied");
  } catch {
    announce("The link is in the address bar");
  }
});

window.addEventListener("popstate", openLink);
openLink();
