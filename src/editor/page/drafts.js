// Text that was typed in a field. It is meant for the sentence as it was when the typing began,
// and if it is refused it stays on the page.

import { element, input, make } from "./dom.js";
import { act, select } from "./requests.js";
import { state } from "./state.js";

/**
 * @typedef {{column: import("./state.js").Column, word: number, sight: import("./requests.js").Sight,
 *   shown: string}} Draft `shown` is what the field held before.
 */

/** @type {Map<string, HTMLElement>} By the cell that it was for, the line that keeps a refused text. */
const refused = new Map();

export const hasRefused = () => refused.size > 0;

/** Whether typing adds to the column, rather than replacing it. @param {string} column */
export const isList = (column) => column === "feats" || column === "misc";

/** @type {(draft: Draft, text: string, title: string) => Promise<void>} */
export async function submit(draft, text, title) {
  const { column, word, sight } = draft;
  const error = await act("set", () => ({ column, word, text: rebased(draft, text) }), sight);
  const sentence = sight.view?.sentence;
  const cell = `${sentence?.key} ${word} ${column}`;
  const forget = () => {
    refused.get(cell)?.remove();
    refused.delete(cell);
  };
  forget();
  if (!error) return;
  const putBack = () => {
    forget();
    if (state.view?.sentence?.key === sentence?.key) select(word);
    const box = input(`field-${column}`);
    box.focus();
    box.value = text;
    box.dispatchEvent(new Event("input"));
  };
  const line = make("p", {}, `Not set: ${title} of “${sentence?.words[word - 1]?.form ?? word}” to `, make("b", {}, text), " ",
    make("button", { onclick: putBack }, "Put it back in the field"), " ", make("button", { onclick: forget }, "Dismiss"));
  refused.set(cell, line);
  element("refused").append(line);
}

/**
 * Typing ahead of the page adds to a list that is out of date, so only the difference counts.
 * @type {(draft: Draft, text: string) => string}
 */
function rebased({ column, word, sight, shown }, text) {
  const cell = sight.view?.sentence?.words[word - 1]?.cells[column].replace(/^_$/, "") ?? shown;
  if (!isList(column) || cell === shown) return text;
  const [actual, before, after] = [cell, shown, text].map((list) => list.split(column === "feats" ? /[| ]/ : "|").filter(Boolean));
  const kept = actual.filter((item) => after.includes(item) || !before.includes(item));
  return [...new Set([...kept, ...after.filter((item) => !before.includes(item))])].join("|");
}
