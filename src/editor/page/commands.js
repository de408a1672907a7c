// Everything that the user can do. One table gives the keys, the buttons and the list of commands.

import { ask } from "./dialogs.js";
import { clamp, dialog, element, focusTree, input, make, menu } from "./dom.js";
import { FIELDS } from "./fields.js";
import { showReading } from "./panels.js";
import { act, changeSettings, goTo, propose, select, setHead } from "./requests.js";
import { selectedWord, settings, state } from "./state.js";

/** @typedef {[keys: string, title: string, run: () => unknown]} Command Keys are set apart by spaces. */

/** How many times in a row the user has asked for the least confident sentence of this revision and search. */
let doubts = { revision: -1, count: 0 };
input("query").addEventListener("input", () => (doubts.revision = -1));
menu("only").addEventListener("change", () => (doubts.revision = -1));

function showWeakest() {
  element("selection").textContent = "Scoring the sentences…";
  return act("weakest", () => {
    const revision = state.view?.revision ?? 0;
    doubts = { revision, count: doubts.revision === revision ? doubts.count + 1 : 0 };
    return { value: doubts.count };
  });
}

function accept() {
  const proposal = state.wish;
  if (proposal) act("accept", () => ({ proposal }));
}

/** @param {"japanese" | "readings" | "machine" | "list"} name */
const toggle = (name) => () => changeSettings({ [name]: !settings[name] });
/** @param {number} by */
const zoom = (by) => () => changeSettings({ zoom: clamp(Math.round(settings.zoom * 10 + by) / 10, 0.4, 2) });
/** @param {number} by */
const step = (by) => () => {
  input("step").stepUp(by);
  changeSettings({ machine: true });
};
/** @param {string} id */
const tick = (id) => () => {
  input(id).checked = !input(id).checked;
  state.wish = undefined;
  changeSettings({ readings: true });
};
/** @param {() => HTMLElement} find */
const focusInList = (find) => () => {
  if (!settings.list) changeSettings({ list: true });
  find().focus();
};
const sentence = () => state.view?.sentence;

/** @type {Record<string, Record<string, Command>>} */
const GROUPS = {
  Word: {
    left: ["←", "Select the previous word", () => select(state.selected - 1)],
    right: ["→", "Select the next word", () => select(state.selected + 1)],
    farLeft: ["PageUp", "Select ten words back", () => select(state.selected - 10)],
    farRight: ["PageDown", "Select ten words on", () => select(state.selected + 10)],
    governor: ["H", "Select its head", () => select(Number(selectedWord()?.cells.head) || state.selected)],
    first: ["Home", "Select the first word", () => select(1)],
    last: ["End", "Select the last word", () => select(sentence()?.words.length ?? 1)],
    ...Object.fromEntries(FIELDS.map(({ column, title, key }) => [
      column, /** @type {Command} */ ([key, `Set its ${title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`, () => input(`field-${column}`).focus()]),
    ])),
    root: ["0", "Make it the root", () => setHead(0)],
    raise: ["↑", "Raise the modifier", () => act("raise")],
    lower: ["↓", "Lower the modifier", () => act("lower")],
    hold: ["*", "Hold it as right, or let it go", () => act("hold")],
    splitWord: ["s", "Split the word", () => ask("split-word", "Put spaces where the word splits", 1, ({ words }, id) => words[id - 1]?.form ?? "")],
    joinWords: ["S", "Join it with the next", () => act("join-words")],
    multiword: ["M", "Make or undo a multiword token", () => act("multiword")],
  },
  Sentence: {
    check: ["k", "Mark it as checked, or not", () => act("check")],
    comments: ["c", "Edit its comments", () => ask("comments", "Comments", 8, ({ comments }) => `${comments.join("\n")}\n`.trimStart())],
    source: ["e", "Edit its CoNLL-U", () => ask("source", "This sentence's CoNLL-U", 20, ({ source }) => source.trim())],
    splitSentence: ["b", "Break it before this word", () => act("split-sentence")],
    joinSentences: ["B", "Join it with the next", () => act("join-sentences")],
    delete: ["Ctrl+Delete", "Delete it", () => act("delete")],
  },
  Parser: {
    mend: [".", "Parse the rest around my corrections", () => propose({ kind: "mend" })],
    afresh: [",", "Parse as if nothing were corrected", () => propose({ kind: "afresh" })],
    accept: ["Enter", "Accept the proposal", accept],
    cancel: ["Escape", "Dismiss the proposal", () => propose(undefined)],
    readings: ["o", "Show readings; 1 to 9 propose one", toggle("readings")],
    leftModifiers: ["L", "Readings: left modifiers move", tick("left")],
    retype: ["R", "Readings: types may change", tick("retype")],
    machine: ["y", "Show types and the machine", toggle("machine")],
    type: ["T", "Choose the word's type", async () => {
      changeSettings({ machine: true });
      await act("view");
      menu("type").focus();
    }],
    back: ["[", "The machine's previous step", step(-1)],
    forward: ["]", "The machine's next step", step(1)],
  },
  Corpus: {
    next: ["n", "Next sentence in the list", () => goTo(() => state.view?.next)],
    previous: ["p", "Previous sentence in the list", () => goTo(() => state.view?.previous)],
    number: ["g", "Go to a sentence by number", () => input("number").select()],
    weakest: ["u", "Go to the least confident", showWeakest],
    search: ["/", "Search by text or pattern", focusInList(() => input("query"))],
    only: ["F", "Choose which sentences to list", focusInList(() => menu("only"))],
  },
  Document: {
    undo: ["Ctrl+z", "Undo", () => act("undo")],
    redo: ["Ctrl+y Ctrl+Z", "Redo", () => act("redo")],
    save: ["Ctrl+s", "Save", () => (state.view?.file ? act("save") : element("download").click())],
    download: ["D", "Download a copy", () => element("download").click()],
    add: ["a", "Add text", () => ask("append", "Text to parse and add at the end", 8)],
    fresh: ["N", "Start again, if no file is open", () => state.view?.file || ask("parse", "Text to replace the document", 8)],
    open: ["O", "Open CoNLL-U, if no file is open", () => state.view?.file || input("file").click()],
    reload: ["", "Reload from disk", () => act("reload")],
  },
  View: {
    larger: ["+ =", "Zoom in", zoom(1)],
    smaller: ["-", "Zoom out", zoom(-1)],
    japanese: ["j", "Show or hide the Japanese", toggle("japanese")],
    list: ["v", "Show or hide the list", toggle("list")],
    help: ["?", "All commands", () => dialog("help").showModal()],
  },
};

const COMMANDS = new Map(Object.values(GROUPS).flatMap((group) => Object.entries(group)));
const BY_KEY = new Map([...COMMANDS.values()].flatMap(([keys, , run]) => keys.split(" ").map((key) => [key, run])));
for (let rank = 0; rank < 9; rank += 1) BY_KEY.set(String(rank + 1), () => settings.readings && showReading(rank));
const ARROWS = /** @type {Record<string, string>} */ ({ ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" });

document.addEventListener("keydown", (event) => {
  const { target, ctrlKey, metaKey, altKey } = event;
  // Some keyboards need AltGr for `[`, and report it as Ctrl and Alt.
  const key = ((ctrlKey || metaKey) && !altKey ? "Ctrl+" : "") + (ARROWS[event.key] ?? event.key);
  const is = (/** @type {string} */ selector) => target instanceof Element && target.matches(selector);
  if (document.querySelector("dialog[open]") || (altKey && /^[←→\w]$/.test(key))) return;
  if (key === "Enter" && is("button, a")) return;
  if (is("textarea, select, input:not([type=checkbox])")) {
    const leaves = key === "Ctrl+s" || (!is("textarea") && (key === "Escape" || key === "Enter"));
    if (!leaves) return;
    focusTree();
    if (key !== "Ctrl+s" && !is("#type")) return;
  }
  const run = BY_KEY.get(key);
  if (!run || !(state.view?.sentence || key.startsWith("Ctrl+") || key === "?")) return;
  event.preventDefault();
  run();
});

for (const control of document.querySelectorAll("button")) {
  const [keys, title, run] = COMMANDS.get(control.dataset.command ?? "") ?? [];
  if (!run) continue;
  control.title = keys ? `${title} (${keys.split(" ")[0]})` : `${title}`;
  control.onclick = () => {
    focusTree();
    run();
  };
}

element("commands").append(...Object.entries(GROUPS).map(([name, group]) => make("section", {}, make("h2", {}, name),
  ...Object.values(group).map(([keys, title, run]) => make("button", {
    onclick: () => {
      dialog("help").close();
      focusTree();
      run();
    },
  }, title, make("kbd", {}, keys.split(" ")[0]))))));
dialog("help").onclick = ({ target }) => target === dialog("help") && dialog("help").close();
