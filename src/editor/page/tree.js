// The picture of the sentence, and what the mouse does in it.

import { element, focusTree, input } from "./dom.js";
import { seen, select, setHead } from "./requests.js";
import { selectedWord, settings, state } from "./state.js";

const tree = element("tree");
/** The SVG on show, which is parsed again only when it changes. */
let drawn = "";
/** Where the selection was when it was last scrolled into sight. */
let scrolledTo = "";

/** @type {(view: import("./state.js").View, sentence: import("./state.js").Sentence) => void} */
export function renderTree(view, sentence) {
  const { svg, problems } = view.proposal ?? sentence;
  if (svg !== drawn) {
    const { scrollTop } = tree;
    tree.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    tree.querySelector("title")?.remove();
    tree.scrollTop = scrollTop;
    drawn = svg;
  }
  const picture = tree.querySelector("svg");
  if (picture) {
    picture.style.width = `${picture.viewBox.baseVal.width * settings.zoom}px`;
    picture.style.height = `${picture.viewBox.baseVal.height * settings.zoom}px`;
  }
  tree.classList.toggle("proposing", Boolean(view.proposal));

  const chosen = view.proposal ? undefined : selectedWord();
  const changes = view.proposal?.changes.filter(({ word }) => !state.wish?.skip.includes(word)) ?? [];
  const moved = new Set(changes.filter(({ column }) => column === "head" || column === "deprel").map(({ word }) => word));
  const [changed, invalid] = [changes, problems].map((all) => new Set(all.map(({ word }) => word)));
  for (const group of tree.querySelectorAll("[data-word]")) {
    const id = Number(group.getAttribute("data-word"));
    const { heads, fixed, cells } = sentence.words[id - 1];
    const isArc = group.classList.contains("arc");
    const marks = {
      selected: Boolean(chosen) && id === state.selected,
      governs: chosen?.cells.head === String(id),
      target: Boolean(chosen?.heads.includes(id)) && chosen?.head !== id,
      aimed: id === state.aimed,
      movable: heads.length > 1 && cells.upos !== "PUNCT",
      fixed: isArc ? fixed.includes("head") || fixed.includes("deprel") : fixed.length > 0,
      matched: view.matched.includes(id),
      token: sentence.multiwords.some(([first, last]) => first <= id && id <= last),
      changed: (isArc ? moved : changed).has(id),
      invalid: invalid.has(id),
    };
    Object.entries(marks).forEach(([name, isOn]) => group.classList.toggle(name, isOn));
  }
  for (const group of tree.querySelectorAll(".onward")) {
    const ids = group.getAttribute("data-words")?.split(" ") ?? [];
    group.classList.toggle("selected", Boolean(chosen) && ids.includes(String(state.selected)));
  }

  const place = `${view.current} ${state.selected} ${state.aimed} ${Boolean(view.proposal)}`;
  if (place !== scrolledTo) {
    const wanted = state.aimed > 0 ? ".aimed" : view.proposal ? ".changed" : ".selected";
    for (const part of [".arc", ".word"]) tree.querySelector(part + wanted)?.scrollIntoView({ block: "nearest" });
    scrolledTo = place;
  }
}

/** @type {(target: EventTarget | null, selector: string) => number} */
const idAt = (target, selector) => Number(target instanceof Element && target.closest(selector)?.getAttribute("data-word"));

/** @type {(event: MouseEvent, picture: SVGSVGElement) => DOMPoint} */
const pointIn = (event, picture) => new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());

/**
 * Follows the mouse from a word, with a thread, and makes the word that it is let go on the head.
 * @type {(start: MouseEvent, word: number, picture: SVGSVGElement) => void}
 */
function drag(start, word, picture) {
  const thread = document.createElementNS("http://www.w3.org/2000/svg", "path");
  const from = pointIn(start, picture);
  const sight = seen();
  const listening = new AbortController();
  /** @param {MouseEvent} event */
  const follow = (event) => {
    const [to, head] = [pointIn(event, picture), idAt(event.target, ".word")];
    thread.setAttribute("class", "thread");
    thread.setAttribute("d", head === word ? "" : `M${from.x} ${from.y}L${to.x} ${to.y}`);
    tree.querySelector("svg")?.append(thread);
    const aimed = head && head !== word ? head : -1;
    if (aimed === state.aimed) return;
    state.aimed = aimed;
    state.render();
  };
  const finish = () => {
    listening.abort();
    thread.remove();
    if (state.aimed > 0) setHead(state.aimed, word, sight);
    state.aimed = -1;
  };
  document.addEventListener("mousemove", follow, { signal: listening.signal });
  document.addEventListener("mouseup", finish, { signal: listening.signal });
}

tree.addEventListener("mousedown", (event) => {
  const [id, picture] = [idAt(event.target, "[data-word]"), tree.querySelector("svg")];
  if (!id || !picture || event.button !== 0 || state.wish) return;
  event.preventDefault();
  const isChoosingHead = event.shiftKey || document.activeElement === input("field-head");
  if (isChoosingHead && id !== state.selected) {
    input("field-head").value = String(id);
    input("field-head").dispatchEvent(new Event("input"));
    input("field-head").dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    return;
  }
  focusTree();
  select(id);
  if (idAt(event.target, ".word")) drag(event, id, picture);
  else input("field-deprel").focus();
});

tree.addEventListener("dblclick", (event) => {
  const line = event.target instanceof Element ? event.target.getAttribute("class") : null;
  const column = { form: "form", lemma: "lemma", tag: "upos" }[line ?? ""];
  if (column) input(`field-${column}`).focus();
});
