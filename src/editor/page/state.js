// What this tab shows, and how it talks to the server. The server holds the document, and answers
// a change only once it is on disk, so the page draws nothing as done before then.

import { clamp, element, input, menu } from "./dom.js";

/**
 * @typedef {"form" | "lemma" | "upos" | "xpos" | "feats" | "head" | "deprel" | "deps" | "misc"} Column
 * @typedef {{form: string, type: number, head: number, heads: number[],
 *   cells: Record<Column, string>, fixed: string[]}} Word
 * @typedef {{word: number, text: string}} Problem
 * @typedef {{word: number, column: Column, value: string}} Change
 * @typedef {{stamp: number, id: string | null, text: string, comments: string[], source: string,
 *   checked: boolean, svg: string, built: boolean, words: Word[], multiwords: [number, number][],
 *   problems: Problem[], types: {number: number, name: string, probability: number}[],
 *   trace: string[], translation: string}} Sentence
 * @typedef {{index: number, text: string, edited: boolean, checked: boolean, invalid: boolean}} Listed
 * @typedef {{changes: Change[], accepted: boolean, unmet: string[], svg: string, problems: Problem[]}} Proposal
 * @typedef {{revision: number, message: string, notice: string, select: number | null,
 *   undo: string | null, redo: string | null, file: string | null, unsaved: boolean,
 *   conflict: boolean, count: number, current: number, list: Listed[], found: number,
 *   checked: number, previous: number | null, next: number | null, matched: number[],
 *   searchError: string | null, sentence: Sentence | null, proposal?: Proposal | null,
 *   readings?: {best: {changes: Change[]}[], error: string}}} View
 * @typedef {{kind: string, word?: number, value?: number, left?: boolean, retype?: boolean,
 *   skip: number[]}} Wish
 */

/** A cookie outlives a change of port, which the browser's other stores do not. */
const COOKIE = "lexact-settings=";

export const settings = { zoom: 1, japanese: true, readings: false, machine: false, list: true };
new URLSearchParams(document.cookie.split("; ").find((item) => item.startsWith(COOKIE))?.slice(COOKIE.length))
  .forEach((value, key) => Object.assign(settings, { [key]: key === "zoom" ? Number(value) || 1 : value === "true" }));

export const state = {
  /** @type {View | undefined} */
  view: undefined,
  /** The id of the selected word. */
  selected: 1,
  /** The id of the word that is about to become its head, or -1. */
  aimed: -1,
  /** @type {Wish | undefined} What was asked of the parser, while its proposal is on show. */
  wish: undefined,
  /** Draws the page. */
  render: () => {},
};

export const selectedWord = () => state.view?.sentence?.words[state.selected - 1];
export const moves = () => ({ left: input("left").checked, retype: input("retype").checked });
/** The width that the tree's picture may have, before the zoom. */
export const treeWidth = () => Math.floor(((element("tree").clientWidth || 1000) - 4) / settings.zoom);

/** @param {Partial<typeof settings>} changes */
export function changeSettings(changes) {
  const pairs = Object.entries(Object.assign(settings, changes)).map(([key, value]) => `${key}=${value}`);
  document.cookie = `${COOKIE}${pairs.join("&")}; max-age=31536000; samesite=strict`;
  state.render();
  refresh();
}

/** Requests go one at a time, so that quick keys act on the answer to the last. */
let queue = Promise.resolve("");
let waiting = 0;
/** Counts failures. A change that was queued before one was meant for a sentence that never came to be. */
let failures = 0;

/** @type {(path: string, body: BodyInit) => Promise<unknown>} */
export async function post(path, body) {
  const response = await fetch(path, { method: "POST", body }).catch(() => {
    throw new Error("`lexact edit` does not answer. Start it again on this port, and repeat your last step.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * Gives the error, or the empty string. A quiet request leaves the last error on show.
 * @type {(path: string, body: () => BodyInit, isQuiet?: boolean) => Promise<string>}
 */
export function send(path, body, isQuiet = false) {
  const failuresBefore = failures;
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    if (failures !== failuresBefore && !isQuiet) return element("message").textContent ?? "";
    const message = await post(path, body()).then((view) => show(/** @type {View} */ (view), isQuiet), (error) => error.message);
    if (message || !isQuiet) element("message").textContent = message;
    if (message) failures += 1;
    state.render();
    return message;
  }).finally(() => {
    waiting -= 1;
    document.body.setAttribute("aria-busy", String(waiting > 0));
  });
  return queue;
}

/** @type {(view: View, isQuiet: boolean) => string} */
function show(view, isQuiet) {
  if (isQuiet) view.notice ||= state.view?.notice ?? "";
  if (view.message) state.wish = undefined;
  state.view = view;
  // While more answers are due, the selection may be meant for a sentence that has not come yet.
  state.selected = clamp(view.select ?? state.selected, 1, waiting > 1 ? Infinity : (view.sentence?.words.length ?? 1));
  history.replaceState(null, "", `#${view.current + 1}`);
  return view.message;
}

/**
 * Asks for an action on the word that is selected now. `details` is called when its turn comes.
 * @type {(action: string, details?: () => object, isQuiet?: boolean) => Promise<string>}
 */
export function act(action, details = () => ({}), isQuiet = false) {
  const word = state.selected;
  if (action !== "view") state.wish = undefined;
  return send("/act", () => JSON.stringify({
    action,
    word,
    sentence: state.view?.current ?? (Number(location.hash.slice(1)) - 1),
    revision: state.view?.revision,
    stamp: state.view?.sentence?.stamp,
    query: input("query").value,
    only: menu("only").value,
    width: treeWidth(),
    lemmas: !settings.machine,
    readings: settings.readings ? moves() : undefined,
    proposal: state.wish,
    ...details(),
  }), isQuiet);
}

export const refresh = () => act("view", undefined, true);

/** @param {() => number | null | undefined} choose The index of a sentence, once earlier requests are answered. */
export function goTo(choose) {
  state.selected = 1;
  state.wish = undefined;
  return act("view", () => ({ sentence: choose() ?? state.view?.current }));
}

/** @param {number} id */
export function select(id) {
  // The sentence that is on its way may be longer than this one.
  state.selected = clamp(id, 1, waiting > 0 ? Infinity : (state.view?.sentence?.words.length ?? 1));
  if (state.view) state.view.notice = "";
  state.render();
  // Only the server knows a word's types, and its moves in a long sentence.
  if (settings.machine || (state.view?.sentence?.words.length ?? 0) > 200) refresh();
}

/** @type {(column: Column, text: string, word?: number) => Promise<string>} */
export const setCell = (column, text, word = state.selected) => act("set", () => ({ column, text, word }));

/** @param {Omit<Wish, "skip"> | undefined} wish */
export function propose(wish) {
  state.wish = wish && { ...wish, skip: [] };
  return act("view");
}
