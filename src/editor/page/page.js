// Starts the page, and draws what surrounds the tree.

import "./commands.js";
import { button, dialog, element, focusTree, input, make, menu, textarea } from "./dom.js";
import { hasRefused } from "./drafts.js";
import { hasDraft, loadLabels, renderFields } from "./fields.js";
import { renderPanels } from "./panels.js";
import { act, afterAnswers, goTo, isBusy, refresh, select, send, watch } from "./requests.js";
import { selectedWord, settings, state } from "./state.js";
import { renderTree } from "./tree.js";

/**
 * @typedef {import("./state.js").View} View
 * @typedef {import("./state.js").Sentence} Sentence
 */

/** How long typing must pause before the search runs, in milliseconds. */
const PAUSE = 200;

/** @type {View | undefined} The view that the list was drawn from. */
let listed;

state.render = () => {
  const { view } = state;
  if (!view) return;
  renderHeader(view);
  const wasHidden = element("work").hidden;
  element("work").hidden = element("download").hidden = !view.sentence;
  element("welcome").hidden = Boolean(view.sentence);
  if (!view.sentence) return;
  element("sentences").hidden = !settings.list;
  if (view !== listed) renderList(view);
  renderSentence(view, view.sentence);
  renderPanels(view, view.sentence);
  renderFields();
  renderWord(view, view.sentence);
  renderTree(view, view.sentence);
  if (wasHidden) focusTree();
};

/** @param {View} view */
function renderHeader({ file, unsaved, conflict, missing, journal, undo, redo }) {
  const name = file?.split(/[\\/]/).at(-1);
  document.title = `${unsaved ? "● " : ""}${name ?? "Untitled"} · Lexact`;
  Object.assign(element("name"), { textContent: name, title: file ?? "" });
  element("saved").textContent = !unsaved ? (file ? "Saved" : "") : file ? "Kept on disk, not yet saved to the file" : "Kept on disk";
  element("saved").classList.toggle("unsaved", unsaved);
  element("conflict").hidden = !conflict;
  element("conflict-cause").textContent = (missing ? "The file has been moved or removed, so Save cannot write it." : "The file has changed on disk, so Save will not replace it.")
    + (journal ? ` Your changes are kept in ${journal}, and Download gives your version.` : "");
  element("reload").hidden = missing;
  element("save").hidden = !file;
  element("open").hidden = Boolean(file);
  Object.assign(button("undo"), { disabled: !undo, title: `Undo ${undo ?? ""} (Ctrl+z)` });
  Object.assign(button("redo"), { disabled: !redo, title: `Redo ${redo ?? ""} (Ctrl+y)` });
}

/** @param {View} view */
function renderList(view) {
  const list = element("list");
  listed = view;
  list.replaceChildren(...view.list.map(({ index, text, edited, checked, invalid }) => make("li", {}, make("button", {
    className: invalid ? "invalid" : checked ? "checked" : edited ? "edited" : "",
    ariaCurrent: index === view.current ? "true" : null,
    tabIndex: -1,
    onclick: () => {
      focusTree();
      goTo(() => index);
    },
  }, make("span", { className: "number" }, String(index + 1)), make("span", { className: "words" }, text)))));
  list.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  element("search-error").textContent = view.searchError;
  const found = view.found === view.count ? "" : `${view.found} listed · `;
  element("tally").textContent = `${found}${view.checked} of ${view.count} checked`;
  Object.assign(element("progress"), { max: view.count, value: view.checked });
}

/** @type {(view: View, sentence: Sentence) => void} */
function renderSentence(view, sentence) {
  if (document.activeElement !== input("number")) input("number").value = String(view.current + 1);
  button("previous").disabled = view.previous === null;
  button("next").disabled = view.next === null;
  element("check").ariaPressed = String(sentence.checked);
  for (const name of /** @type {const} */ (["readings", "machine", "japanese"])) {
    document.querySelector(`[data-switch=${name}]`)?.setAttribute("aria-pressed", String(settings[name]));
  }
  element("sentence").textContent = sentence.text;
  element("sent-id").textContent = element("sent-id").title = sentence.id ? `sent_id ${sentence.id}` : "";
  element("comments").textContent = sentence.comments.filter((line) => !/^# *((text|sent_id|checked) *=|newpar)/.test(line))
    .map((line) => line.replace(/^# */, "")).join(" · ");
  element("guess").hidden = !sentence.guess;
  element("untyped").hidden = sentence.built;
  Object.assign(element("translation"), { hidden: !settings.japanese, textContent: sentence.translation });
  element("problems").replaceChildren(...(view.proposal ?? sentence).problems.map(({ word, text }) => make("li", {},
    make("button", {
      onclick: () => {
        focusTree();
        select(word);
      },
    }, make("b", {}, word ? `${word} ${sentence.words[word - 1].form}` : "Sentence"), `: ${text}`))));
}

/** @type {(view: View, sentence: Sentence) => void} */
function renderWord({ notice }, { words }) {
  const word = selectedWord();
  const place = word?.heads.indexOf(word.head) ?? -1;
  button("raise").disabled = place < 0 || place + 1 === word?.heads.length;
  button("lower").disabled = place < 1;
  element("hold").ariaPressed = String(["head", "deprel", "upos", "lemma"].every((name) => word?.fixed.includes(name)));
  element("selection").textContent = notice || (word ? describe(word, words) : "");
}

/** @type {(word: import("./state.js").Word, words: import("./state.js").Word[]) => string} */
function describe(word, words) {
  const name = (/** @type {number} */ id) => `“${words[id - 1]?.form}”`;
  const head = Number(word.cells.head);
  const others = word.heads.filter((other) => other !== word.head).map(name);
  if (document.activeElement === input("field-head")) return "Type the head's number, move to it with ← →, or click it.";
  if (!head) return `“${word.form}” is the root.`;
  const advice = others.length > 0 ? `Its phrase could go to ${others.join(" or ")}.` : "Drag it to another head.";
  return `“${word.form}” depends on ${name(head)}. ${advice}`;
}

/** @type {(run: () => void) => () => void} */
function afterPause(run) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run, PAUSE);
  };
}

/** Goes to the first sentence found from here on, unless this is one. */
async function showFound() {
  await refresh();
  const { view } = state;
  if (view && !view.list.some(({ index }) => index === view.current)) goTo(() => view.next ?? view.list[0]?.index);
}

async function parse() {
  if (await act("append", () => ({ text: textarea("text").value }))) return;
  textarea("text").value = "";
  loadLabels();
}

element("welcome").onsubmit = (event) => {
  event.preventDefault();
  parse();
};
textarea("text").onkeydown = ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) parse();
};
input("file").onchange = async () => {
  const file = input("file").files?.[0];
  if (!file) return;
  state.selected = 1;
  const error = await send("/open", () => file);
  if (error) element("message").textContent = `${file.name}: ${error}`;
  // Emptied, so that choosing the same file again is a change.
  input("file").value = "";
  await refresh();
  loadLabels();
};
input("query").oninput = afterPause(refresh);
input("query").onchange = menu("only").onchange = showFound;
input("number").onchange = () => {
  const number = Number.parseInt(input("number").value, 10);
  goTo(() => (number > 0 ? number - 1 : null));
};
input("field-head").addEventListener("focus", () => state.render());

// The copy must have the edit that is still on its way.
element("download").onclick = (event) => {
  if (!isBusy()) return;
  event.preventDefault();
  afterAnswers(() => element("download").click());
};

let width = 0;
new ResizeObserver(() => {
  const now = element("tree").clientWidth;
  if (now > 0 && now !== width) refresh();
  width = now;
}).observe(element("tree"));
// Another tab may have been at work.
document.addEventListener("visibilitychange", () => document.hidden || refresh());
window.addEventListener("beforeunload", (event) => {
  if (isBusy() || hasDraft() || hasRefused() || dialog("ask").open) event.preventDefault();
});

if (!(await act("view"))) await loadLabels();
if (!state.view?.sentence) textarea("text").focus();
watch();
