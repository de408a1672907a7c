// How this tab talks to the server. The server holds the document, and answers a change only once
// it is on disk, so the page draws nothing as done before then.

import { clamp, element, input, menu } from "./dom.js";
import { moves, settings, state, storeSettings, treeWidth } from "./state.js";

/**
 * @typedef {import("./state.js").View} View
 * @typedef {{view?: View}} Sight The view that a change is meant for. A quick typist is ahead of the
 *   page, so it lacks its view until the requests before it are answered.
 */

/** How often a tab asks whether it is behind, in milliseconds. */
const WATCH = 2000;

/** It is stored only while the page reloads, or a duplicate of the tab would have it too. */
const tab = sessionStorage.getItem("tab") ?? crypto.randomUUID();
sessionStorage.removeItem("tab");
window.addEventListener("pagehide", () => sessionStorage.setItem("tab", tab));

/** Requests go one at a time, so that quick keys act on the answer to the last. */
let queue = Promise.resolve("");
let waiting = 0;
/** Counts failures. A change that was queued before one was meant for a sentence that never came to be. */
let failures = 0;
/** @type {Sight} */
let sight = {};

export const seen = () => sight;
export const isBusy = () => waiting > 0;

/** Calls `run` once the requests so far are answered, and before any later one is sent. @param {() => void} run */
export function afterAnswers(run) {
  if (isBusy()) queue.then(run);
  else run();
}

/** @type {(path: string, body: BodyInit) => Promise<unknown>} */
export async function post(path, body) {
  const response = await fetch(path, { method: "POST", body, headers: { "Lexact-Tab": tab } }).catch(() => {
    throw new Error("`lexact edit` does not answer. Start it again on this port, and repeat your last step.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/**
 * Gives the error, or the empty string. A quiet request is not the user's, and leaves the last error on show.
 * @type {(path: string, body: (more?: object) => BodyInit, isQuiet?: boolean) => Promise<string>}
 */
export function send(path, body, isQuiet = false) {
  const failuresBefore = failures;
  const result = isQuiet ? undefined : (sight = /** @type {Sight} */ ({}));
  const exchange = async () => {
    let view = /** @type {View} */ (await post(path, body()));
    if (view.question) {
      if (!confirm(view.question)) return show(view, isQuiet) || "Nothing was changed.";
      view = /** @type {View} */ (await post(path, body({ confirmed: true, revision: view.revision })));
    }
    return show(view, isQuiet);
  };
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    if (failures !== failuresBefore && !isQuiet) return element("message").textContent ?? "";
    const message = await exchange().catch((error) => error.message);
    if (message || !isQuiet) element("message").textContent = message;
    if (message) failures += 1;
    state.render();
    return message;
  }).finally(() => {
    if (result) result.view = state.view;
    else if (sight.view) sight = { view: state.view };
    waiting -= 1;
    document.body.setAttribute("aria-busy", String(isBusy()));
  });
  return queue;
}

/** @type {(view: View, isQuiet: boolean) => string} */
function show(view, isQuiet) {
  if (isQuiet) view.notice ||= state.view?.notice ?? "";
  // A proposal is not to be swapped for another just as it is accepted.
  const isOvertaken = isQuiet && view.sentence?.stamp !== state.view?.sentence?.stamp;
  if (view.message || isOvertaken) [state.wish, view.proposal] = [undefined, null];
  state.view = view;
  // While more answers are due, the selection may be meant for a sentence that has not come yet.
  state.selected = clamp(view.select ?? state.selected, 1, waiting > 1 ? Infinity : (view.sentence?.words.length ?? 1));
  history.replaceState(view.sentence?.key, "", `#${view.current + 1}`);
  return view.message;
}

/** @type {(action: string, word: number, view: View | undefined) => object} */
const request = (action, word, view) => ({
  action,
  word,
  sentence: view?.current ?? (Number(location.hash.slice(1)) - 1),
  key: view ? view.sentence?.key : history.state,
  revision: view?.revision,
  stamp: view?.sentence?.stamp,
  query: input("query").value,
  only: menu("only").value,
  width: treeWidth(),
  lemmas: !settings.machine,
  readings: settings.readings ? moves() : undefined,
  proposal: state.wish,
});

/**
 * Asks for an action on the word that is selected now. `details` is called when its turn comes.
 * @type {(action: string, details?: () => object, meant?: Sight) => Promise<string>}
 */
export function act(action, details = () => ({}), meant = sight) {
  const word = state.selected;
  if (action !== "view") state.wish = undefined;
  return send("/act", (more) => JSON.stringify({ ...request(action, word, meant.view), ...details(), ...more }));
}

export function refresh() {
  const word = state.selected;
  return send("/act", () => JSON.stringify(request("view", word, state.view)), true);
}

/** Keeps up with other tabs, and with the file. */
export async function watch() {
  if (!document.hidden && !isBusy()) {
    const status = await post("/act", JSON.stringify({ action: "status" })).catch(() => ({}));
    const isNew = Object.entries(Object(status)).some(([key, value]) => Object(state.view)[key] !== value);
    if (isNew && !isBusy()) await refresh();
  }
  setTimeout(watch, WATCH);
}

/** @param {() => number | null | undefined} choose The index of a sentence, once earlier requests are answered. */
export function goTo(choose) {
  state.selected = 1;
  state.wish = undefined;
  return act("view", () => {
    const sentence = choose() ?? -1;
    return sentence < 0 ? {} : { sentence, key: state.view?.list.find(({ index }) => index === sentence)?.key };
  });
}

/** @param {number} id */
export function select(id) {
  // The sentence that is on its way may be longer than this one.
  state.selected = clamp(id, 1, isBusy() ? Infinity : (state.view?.sentence?.words.length ?? 1));
  if (state.view) state.view.notice = "";
  state.render();
  // Only the server knows a word's types, and its moves in a long sentence.
  if (settings.machine || (state.view?.sentence?.words.length ?? 0) > 200) refresh();
}

/** @type {(head: number, word?: number, meant?: Sight) => Promise<string>} */
export const setHead = (head, word = state.selected, meant = sight) => act("set", () => ({ column: "head", text: String(head), word }), meant);

/** @param {Omit<import("./state.js").Wish, "skip"> | undefined} wish */
export function propose(wish) {
  state.wish = wish && { ...wish, skip: [] };
  return act("view");
}

/** @param {Partial<typeof settings>} changes */
export function changeSettings(changes) {
  storeSettings(changes);
  state.render();
  refresh();
}
