// The selected word's columns, with a list of choices for those that have labels.

import { clamp, element, focusTree, input, make } from "./dom.js";
import { isList, submit } from "./drafts.js";
import { isBusy, post, seen } from "./requests.js";
import { selectedWord, state } from "./state.js";

/** @typedef {import("./state.js").Column} Column */

/** @type {{column: Column, title: string, key: string, share: number}[]} */
export const FIELDS = [
  { column: "form", title: "Form", key: "w", share: 3 },
  { column: "lemma", title: "Lemma", key: "l", share: 3 },
  { column: "upos", title: "Tag", key: "t", share: 2 },
  { column: "xpos", title: "XPOS", key: "x", share: 1.8 },
  { column: "head", title: "Head", key: "h", share: 1.6 },
  { column: "deprel", title: "Relation", key: "r", share: 3 },
  { column: "feats", title: "Features", key: "f", share: 8 },
  { column: "deps", title: "DEPS", key: "d", share: 2.5 },
  { column: "misc", title: "MISC", key: "m", share: 3.5 },
];

/** @type {Partial<Record<Column, string>>} What is offered even if the document does not use it yet. */
const STANDARD = {
  upos: "NOUN VERB PRON ADP DET ADJ AUX PROPN ADV CCONJ PART NUM SCONJ PUNCT INTJ SYM X",
  deprel: `nsubj obj obl nmod case det amod advmod mark aux cop conj cc compound punct root xcomp ccomp advcl acl
    acl:relcl appos nummod flat fixed iobj csubj expl parataxis discourse vocative list orphan goeswith reparandum
    dislocated clf dep nsubj:pass nsubj:outer csubj:pass aux:pass nmod:poss nmod:unmarked obl:agent obl:unmarked
    compound:prt det:predet cc:preconj advcl:relcl`,
  feats: `Number=Sing Number=Plur Person=1 Person=2 Person=3 Tense=Pres Tense=Past Mood=Ind Mood=Imp Mood=Sub
    VerbForm=Fin VerbForm=Inf VerbForm=Part VerbForm=Ger Voice=Pass Degree=Pos Degree=Cmp Degree=Sup Case=Nom
    Case=Acc Case=Gen Definite=Def Definite=Ind PronType=Art PronType=Dem PronType=Int PronType=Prs PronType=Rel
    Poss=Yes Reflex=Yes NumType=Card NumType=Ord Polarity=Neg Abbr=Yes Foreign=Yes Typo=Yes`,
};

const list = element("choices");
/** @type {Partial<Record<Column, string[]>>} The document's own labels, commonest first. */
let used = {};
/** @type {import("./drafts.js").Draft | undefined} The field that has been typed in and not yet sent. */
let draft;
/** @type {string[]} */
let choices = [];
/** The index of the choice that Enter takes, or -1 for the text as it is. */
let highlighted = -1;

/** @param {Column} column */
const field = (column) => input(`field-${column}`);

export const hasDraft = () => Boolean(draft);

/** @param {Column} column */
function beginDraft(column) {
  draft ??= { column, word: state.selected, sight: seen(), shown: field(column).dataset.shown ?? "" };
}

export async function loadLabels() {
  used = /** @type {typeof used} */ (await post("/act", JSON.stringify({ action: "labels" })));
}

export function renderFields() {
  const word = selectedWord();
  element("fields").toggleAttribute("disabled", Boolean(state.wish));
  for (const { column } of FIELDS.filter(({ column }) => column !== draft?.column)) {
    const [box, value] = [field(column), word?.cells[column] ?? ""];
    const shown = value === "_" && column !== "form" ? "" : value;
    box.classList.toggle("fixed", Boolean(word?.fixed.includes(column)));
    box.title = box.dataset.shown = shown;
    if (box.value === shown) continue;
    box.value = shown;
    if (box === document.activeElement) enter(column);
  }
}

/** Features are added to, and anything else is typed over. @param {Column} column */
function enter(column) {
  const box = field(column);
  box.setSelectionRange(isList(column) ? box.value.length : 0, box.value.length);
  offer(column, "");
}

/** The part of a field that a choice would replace. @param {Column} column */
const lastItem = (column) => (column === "feats" ? field(column).value.split(/[| ]/).at(-1) ?? "" : field(column).value.trim());

/** @type {(column: Column, typed: string) => void} */
function offer(column, typed) {
  const all = [...new Set([...(used[column] ?? []), ...(STANDARD[column]?.split(/\s+/) ?? [])])];
  const rank = (/** @type {string} */ label) => {
    const at = label.toLowerCase().indexOf(typed.toLowerCase());
    return at < 0 ? -1 : label.length === typed.length ? 0 : at === 0 ? 1 : 2;
  };
  choices = all.filter((label) => rank(label) >= 0).sort((a, b) => rank(a) - rank(b));
  // XPOS has no fixed set, so a new tag must not be taken for the start of an old one.
  highlighted = typed && choices.length > 0 && (column !== "xpos" || rank(choices[0]) === 0) ? 0 : -1;
  renderChoices(column);
}

/** @param {Column} column */
function renderChoices(column) {
  list.hidden = choices.length === 0;
  list.style.left = `${field(column).offsetLeft}px`;
  list.replaceChildren(...choices.map((label, at) => make("li", {
    role: "option",
    ariaSelected: String(at === highlighted),
    onmousedown: (event) => {
      event.preventDefault();
      highlighted = at;
      confirm(column);
    },
  }, label)));
  list.children[highlighted]?.scrollIntoView({ block: "nearest" });
}

/** Puts the highlighted choice in the field. A feature replaces any other value of its name. @param {Column} column */
function takeChoice(column) {
  const choice = choices[highlighted];
  if (!choice) return;
  const items = column === "feats" ? field(column).value.split(/[| ]/) : [];
  const name = `${choice.split("=")[0]}=`;
  if (draft) items.pop();
  field(column).value = [...items.filter((item) => item && !item.startsWith(name)), choice].join("|");
  beginDraft(column);
  highlighted = -1;
}

/** However a field is left, what is sent is the highlighted choice. @param {Column} column */
function sendDraft(column) {
  takeChoice(column);
  if (draft) submit(draft, field(column).value, FIELDS.find((other) => other.column === column)?.title ?? column);
  draft = undefined;
}

/** @param {Column} column */
function confirm(column) {
  sendDraft(column);
  focusTree();
}

/** @param {Column} column */
function typed(column) {
  beginDraft(column);
  offer(column, lastItem(column));
  if (column !== "head") return;
  state.aimed = Number(field(column).value) || -1;
  state.render();
}

/** Moves the head that is being chosen along the sentence, past the word itself. @param {number} by */
function aim(by) {
  const step = (/** @type {number} */ id) => (id + by === state.selected ? id + 2 * by : id + by);
  const [from, count] = [draft ? Number(field("head").value) || 0 : state.selected, state.view?.sentence?.words.length ?? 0];
  if (step(from) === clamp(step(from), 0, count)) field("head").value = String(step(from));
  typed("head");
}

/** @type {(column: Column, event: KeyboardEvent) => void} */
function press(column, event) {
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (event.isComposing) return;
  if (event.key === "Enter") {
    confirm(column);
  } else if (event.key === "Escape") {
    [draft, highlighted] = [undefined, -1];
    focusTree();
  } else if (by && choices.length > 0) {
    highlighted = clamp(highlighted + by, -1, choices.length - 1);
    renderChoices(column);
  } else if (sideways && column === "head") {
    aim(sideways);
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

/** @param {Column} column */
function leave(column) {
  // A glance at another window is not the end of typing.
  if (!document.hasFocus()) return;
  sendDraft(column);
  [list.hidden, state.aimed, choices] = [true, -1, []];
  if (!isBusy()) state.render();
}

// After such a glance the focus can come back elsewhere, and then no field is told that it has left.
document.addEventListener("focus", ({ target }) => draft && target !== field(draft.column) && leave(draft.column), true);

element("fields").append(...FIELDS.map(({ column, title, key, share }) => {
  const box = document.createElement("input");
  Object.assign(box, { id: `field-${column}`, spellcheck: false, autocomplete: "off", onblur: () => leave(column) });
  box.onfocus = () => draft || enter(column);
  box.oninput = () => typed(column);
  box.onkeydown = (event) => press(column, event);
  const label = make("label", {}, make("span", {}, `${title} `, make("kbd", {}, key)), box);
  label.style.setProperty("--share", String(share));
  return label;
}));
