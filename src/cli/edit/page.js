// The server holds the document, so a reload loses nothing. This page only shows it.

/**
 * @typedef {{form: string, type: number, deprel: string, head: number, heads: number[]}} Word
 * @typedef {{number: number, name: string, probability: number}} TypeChoice
 * @typedef {{svg: string, typed: boolean, words: Word[], types: TypeChoice[], trace: string[],
 *   translation: string}} Sentence
 * @typedef {{revision: number, message: string, canUndo: boolean, count: number, current: number,
 *   list: {index: number, text: string, edited: boolean}[], sentence: Sentence | null}} View
 */

/** A line of the trace gives this many characters to the name of its step. */
const RULE_COLUMNS = 20;
const SVG = "http://www.w3.org/2000/svg";

/** @type {View} */
let view = { revision: 0, message: "", canUndo: false, count: 0, current: 0, list: [], sentence: null };
/** The id of the selected word, or 0. */
let selected = 0;
/** Requests go one at a time, so that quick keys act on the answer to the last. */
let queue = Promise.resolve();

/** @type {(id: string) => any} */
const element = (id) => document.getElementById(id);

/** @type {(tag: string, text: string) => HTMLElement} */
const make = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

/** @type {(path: string, body: () => BodyInit, prefix?: string) => void} */
function send(path, body, prefix = "") {
  queue = queue.then(async () => {
    const response = await fetch(path, { method: "POST", body: body() }).catch(() => {
      throw new Error("`lexact edit` does not answer; is it still running?");
    });
    if (!response.ok) throw new Error(await response.text());
    view = await response.json();
    render();
    element("message").textContent = view.message && prefix + view.message;
  }).catch((/** @type {Error} */ error) => {
    element("message").textContent = prefix + error.message;
  });
}

/** @type {(action: string, details?: () => object) => void} */
function act(action, details = () => ({})) {
  send("/act", () => JSON.stringify({ ...details(), action, revision: view.revision, word: selected }));
}

/** @type {(choose: () => number) => void} */
function select(choose) {
  act("view", () => {
    selected = Math.max(1, Math.min(choose(), view.sentence?.words.length ?? 0));
    return {};
  });
}

/** @type {(choose: () => number) => void} */
function show(choose) {
  act("show", () => {
    selected = 0;
    return { value: Math.max(0, Math.min(choose(), view.count - 1)) };
  });
}

function parse() {
  act("parse", () => {
    selected = 0;
    return { text: element("text").value };
  });
  queue = queue.then(() => element("tree").focus());
}

function render() {
  const { sentence } = view;
  element("undo").disabled = !view.canUndo;
  element("work").hidden = element("download").hidden = !sentence;
  if (!sentence) return;
  renderList();
  renderTree(sentence);
  renderWord(sentence);
  element("translation").textContent = sentence.translation;
  element("machine").hidden = !sentence.typed;
  element("step").max = sentence.trace.length;
  renderStep();
}

function renderList() {
  element("number").value = view.current + 1;
  element("count").textContent = view.count;
  element("list").replaceChildren(...view.list.map(({ index, text, edited }) => {
    const [item, button] = [make("li", ""), make("button", text)];
    button.classList.toggle("edited", edited);
    if (index === view.current) button.setAttribute("aria-current", "true");
    button.onclick = () => show(() => index);
    item.append(button);
    return item;
  }));
  const [list, current] = [element("list"), element("list").querySelector("[aria-current]")];
  const top = current.offsetTop - list.scrollTop;
  if (top < 0 || top + current.offsetHeight > list.clientHeight) list.scrollTop = current.offsetTop - list.clientHeight / 2;
}

/** @type {(sentence: Sentence) => void} */
function renderTree({ svg, words }) {
  const tree = element("tree");
  const scroll = tree.scrollLeft;
  tree.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  tree.querySelector("title").remove();
  tree.scrollLeft = scroll;
  const chosen = words[selected - 1];
  /** @type {SVGGElement[]} */
  const groups = [...tree.querySelectorAll("[data-word]")];
  const bounds = groups.map((group) => group.getBBox());
  groups.forEach((group, at) => {
    const id = Number(group.dataset.word);
    const isWord = group.classList.contains("word");
    const isTarget = isWord && Boolean(chosen?.heads.includes(id)) && chosen.head !== id;
    group.classList.toggle("selected", id === selected);
    group.classList.toggle("movable", words[id - 1].heads.length > 1);
    group.classList.toggle("target", isTarget);
    group.onclick = () => (isTarget ? act("attach", () => ({ value: id })) : select(() => id));
    if (isWord) group.prepend(box(bounds[at]));
  });
  tree.querySelector(".word.selected")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** @type {(bounds: DOMRect) => SVGElement} */
function box({ x, y, width, height }) {
  const rectangle = document.createElementNS(SVG, "rect");
  const attributes = { class: "box", rx: 5, x: x - 5, y: y - 1, width: width + 10, height: height + 5 };
  Object.entries(attributes).forEach(([name, value]) => rectangle.setAttribute(name, String(value)));
  return rectangle;
}

/** @type {(sentence: Sentence) => void} */
function renderWord({ typed, words, types }) {
  const word = words[selected - 1];
  element("selection").textContent = typed ? describe(word, words)
    : "The grammar cannot build this tree, so nothing in it can move. It downloads as it came.";
  element("raise").disabled = !word?.heads.some((head) => head < word.head);
  element("lower").disabled = !word?.heads.some((head) => head > word.head);
  element("type").hidden = types.length === 0;
  element("type").replaceChildren(...types.map(({ number, name, probability }) => {
    const share = probability < 0.005 ? "" : ` ${Math.round(probability * 100)}%`;
    return new Option(name + share, String(number), false, number === word?.type);
  }));
}

/** @type {(word: Word | undefined, words: Word[]) => string} */
function describe(word, words) {
  if (!word) return "Select a word. Modifiers with a heavy arc can move.";
  const name = (/** @type {number} */ id) => `“${words[id - 1].form}”`;
  if (word.head === 0) return `“${word.form}” is the root.`;
  const others = word.heads.filter((head) => head !== word.head).map(name);
  if (others.length === 0) return `“${word.form}” depends on ${name(word.head)}, and has nowhere else to go.`;
  return `“${word.form}” modifies ${name(word.head)}. It could go to ${others.join(" or ")}.`;
}

function renderStep() {
  const [trace, step] = [view.sentence?.trace ?? [], Number(element("step").value)];
  const line = trace[step - 1] ?? "";
  element("rule").textContent = `step ${step} of ${trace.length}: ${line.slice(0, RULE_COLUMNS).trim()}`;
  element("stack").replaceChildren(...line.slice(RULE_COLUMNS).split(", ").map((type) => make("li", type)));
}

/** @type {(by: number) => void} */
function stepBy(by) {
  element("step").stepUp(by);
  renderStep();
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => select(() => selected - 1),
  ArrowRight: () => select(() => selected + 1),
  ArrowUp: () => act("raise"),
  ArrowDown: () => act("lower"),
  "[": () => stepBy(-1),
  "]": () => stepBy(1),
  p: () => show(() => view.current - 1),
  n: () => show(() => view.current + 1),
};

/** @type {(event: KeyboardEvent) => (() => void) | undefined} */
function command({ key, ctrlKey, metaKey, altKey, target }) {
  const isTyping = target instanceof Element && target.matches("textarea, input, select");
  if (ctrlKey || metaKey) return key === "Enter" ? parse : key === "z" && !isTyping ? () => act("undo") : undefined;
  const scrolls = selected === 0 && (key === "ArrowUp" || key === "ArrowDown");
  return isTyping || altKey || scrolls || !view.sentence ? undefined : KEYS[key];
}

document.addEventListener("keydown", (event) => {
  const run = command(event);
  if (run) event.preventDefault();
  run?.();
});
for (const action of ["raise", "lower", "reparse", "undo"]) element(action).onclick = () => act(action);
element("parse").onclick = parse;
element("open").onclick = () => element("file").click();
element("file").onchange = () => {
  const [file] = element("file").files;
  if (!file) return;
  selected = 0;
  send("/open", () => file, `${file.name}: `);
  // Emptied, so that choosing the same file again is a change.
  queue = queue.then(() => { element("file").value = ""; });
};
element("type").onchange = () => {
  const value = Number(element("type").value);
  act("type", () => ({ value }));
};
element("number").onchange = () => {
  const index = Math.trunc(Number(element("number").value)) - 1;
  show(() => index);
};
element("step").value = 1;
element("step").oninput = renderStep;
element("back").onclick = () => stepBy(-1);
element("forward").onclick = () => stepBy(1);
element("text").value = sessionStorage.getItem("text") ?? "";
element("text").oninput = () => sessionStorage.setItem("text", element("text").value);
act("view");
