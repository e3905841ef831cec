// Joins the editor, the kept texts, the provers and the results.

import { Builder } from "./builder.js";
import { download, element, messageOf, part, sentence } from "./dom.js";
import { Drafts } from "./drafts.js";
import { Editor } from "./editor.js";
import { Prover } from "./prover.js";
import { Results } from "./results.js";

/** Milliseconds after a key, before the text is proved. */
const PAUSE = 250;
const LONGEST_LABEL = 40;

/** @type {PageData} */
const pageData = JSON.parse(part("data", HTMLScriptElement).text);
const script = URL.createObjectURL(new Blob([pageData.worker], { type: "text/javascript" }));
const module = bytesOf(pageData.prover);
const examples = part("examples", HTMLSelectElement);
const fileInput = part("file", HTMLInputElement);

const [prover, aside, teacher] = [0, 1, 2].map(() => new Prover(script, module, showActivity));
const drafts = new Drafts();
const editor = new Editor(part("editor", HTMLElement), onEdit);
const results = new Results(prover, { aside, editor, builder: new Builder(teacher) });
let timer = 0;

/** @param {string} base64 */
function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  // A plain loop, since a callback for each of some millions of bytes would delay the start.
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function showActivity() {
  part("stop", HTMLButtonElement).disabled = !prover.isBusy && !aside.isBusy;
  part("builder", HTMLElement).ariaBusy = String(teacher.isBusy);
}

/** @param {string} message about the text, or none */
function notify(message) {
  const risk = "The browser cannot keep this text. Save it as a file before you leave.";
  part("notice", HTMLElement).textContent = message || (drafts.isKept ? "" : risk);
}

function onEdit() {
  drafts.keep(editor.text);
  examples.value = "";
  notify("");
  results.outdate();
  clearTimeout(timer);
  timer = setTimeout(proveEdit, PAUSE);
}

function proveEdit() {
  clearTimeout(timer);
  drafts.updateLink();
  results.run(editor.endOfLine);
}

function stop() {
  prover.stop();
  aside.stop();
}

/** @param {string} text */
function show(text) {
  clearTimeout(timer);
  editor.text = text;
  const earlier = drafts.earlier().map(({ id, text, time }) => {
    const lines = text.trim().split("\n");
    const label = [...lines[lines.length - 1].slice(0, 2 * LONGEST_LABEL)].slice(0, LONGEST_LABEL).join("");
    return new Option(`${new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" })}: ${label}`, id);
  });
  const group = (/** @type {string} */ label, /** @type {Node[]} */ options) =>
    options.length > 0 ? Object.assign(element("optgroup", "", ...options), { label }) : "";
  examples.replaceChildren(
    Object.assign(new Option("Examples…", ""), { disabled: true }),
    group("Examples", pageData.examples.map(([name]) => new Option(name))),
    group("Your earlier texts", earlier),
  );
  examples.value = pageData.examples.find(([, example]) => example === text)?.[0] ?? "";
  notify("");
  results.run();
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  try {
    const { text, isGuess } = await teacher.ask("readFile", file.name, new Uint8Array(await file.arrayBuffer()));
    drafts.begin(text, { fileName: file.name.replace(/\.(gz|xz)$/i, "") });
    drafts.keep(text);
    show(text);
    if (isGuess) notify(`${file.name} is not UTF-8, so it was read as Windows-1252.`);
  } catch (cause) {
    notify(sentence(messageOf(cause)));
  }
}

function save() {
  download(drafts.fileName, editor.text);
  drafts.markSaved();
  notify("");
}

async function share() {
  if (!drafts.updateLink()) return notify("This text is too long for a link. Save it as a file, and share that.");
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied.");
  } catch {
    notify("The link is in the address bar.");
  }
}

const restore = () => show(drafts.restore(pageData.examples[0][1]));

const ACTIONS = {
  stop,
  save,
  share,
  open: () => fileInput.click(),
  "show-help": () => part("help", HTMLDialogElement).showModal(),
};
for (const [id, action] of Object.entries(ACTIONS)) part(id, HTMLButtonElement).addEventListener("click", action);

/** @type {Record<string, (() => void) | undefined>} With Ctrl, or ⌘. */
const SHORTCUTS = { Enter: proveEdit, s: save, o: ACTIONS.open };
document.addEventListener("keydown", (event) => {
  if (document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") stop();
  const action = (event.ctrlKey || event.metaKey) && !event.altKey ? SHORTCUTS[event.key] : undefined;
  if (action) event.preventDefault();
  action?.();
});

examples.addEventListener("change", () => {
  const draft = drafts.earlier().find(({ id }) => id === examples.value);
  const text = draft?.text ?? pageData.examples.find(([name]) => name === examples.value)?.[1] ?? "";
  drafts.begin(text, { id: draft?.id });
  show(text);
});

fileInput.addEventListener("change", () => {
  open(fileInput.files?.[0]);
  // So that the same file can be opened again.
  fileInput.value = "";
});
document.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});

window.addEventListener("beforeunload", (event) => drafts.isAtRisk && event.preventDefault());
window.addEventListener("popstate", restore);
restore();
