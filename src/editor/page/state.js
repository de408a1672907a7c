// What this tab shows.

import { element, input } from "./dom.js";

/**
 * @typedef {"form" | "lemma" | "upos" | "xpos" | "feats" | "head" | "deprel" | "deps" | "misc"} Column
 * @typedef {{form: string, type: number, head: number, heads: number[],
 *   cells: Record<Column, string>, fixed: string[]}} Word
 * @typedef {{word: number, text: string}} Problem
 * @typedef {{word: number, column: Column, value: string}} Change
 * @typedef {{key: number, stamp: number, guess: boolean, id: string | null, text: string, comments: string[], source: string,
 *   checked: boolean, svg: string, built: boolean, words: Word[], multiwords: [number, number][],
 *   problems: Problem[], types: {number: number, name: string, probability: number}[],
 *   trace: string[], translation: string}} Sentence
 * @typedef {{index: number, key: number, text: string, edited: boolean, checked: boolean, invalid: boolean}} Listed
 * @typedef {{changes: Change[], accepted: boolean, unmet: string[], svg: string, problems: Problem[]}} Proposal
 * @typedef {{revision: number, message: string, notice: string, select: number | null,
 *   undo: string | null, redo: string | null, file: string | null, unsaved: boolean,
 *   conflict: boolean, missing: boolean, journal: string | null, question: string | null,
 *   count: number, current: number, list: Listed[], found: number,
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
export function storeSettings(changes) {
  const pairs = Object.entries(Object.assign(settings, changes)).map(([key, value]) => `${key}=${value}`);
  document.cookie = `${COOKIE}${pairs.join("&")}; max-age=31536000; samesite=strict`;
}
