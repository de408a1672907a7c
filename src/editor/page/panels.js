// The panels beside the tree: a proposal, the ranked readings and the machine.

import { button, element, focusTree, input, make, menu } from "./dom.js";
import { propose, refresh } from "./requests.js";
import { moves, selectedWord, settings, state } from "./state.js";

/**
 * @typedef {import("./state.js").View} View
 * @typedef {import("./state.js").Sentence} Sentence
 * @typedef {import("./state.js").Change} Change
 */

/** A line of the trace gives this many characters to the name of its step. */
const RULE_COLUMNS = 20;
/** A reading is summed up by this many words. */
const SUMMED_WORDS = 4;
const TITLES = /** @type {Record<string, string>} */ ({ deprel: "relation", upos: "tag", feats: "features" });

/** @type {(view: View, sentence: Sentence) => void} */
export function renderPanels(view, sentence) {
  element("proposal").hidden = !view.proposal;
  element("readings").hidden = !settings.readings;
  element("machine").hidden = !settings.machine;
  if (view.proposal) renderProposal(view.proposal, sentence);
  if (view.readings) renderReadings(view.readings, sentence);
  if (settings.machine) renderMachine(sentence);
}

/** @type {(changes: Change[]) => [number, Change[]][]} */
const byWord = (changes) => [...new Set(changes.map(({ word }) => word))]
  .map((id) => [id, changes.filter(({ word }) => word === id)]);

/** A head is easier to judge by its form than by its number. @type {(sentence: Sentence, column: string, value: string) => string} */
const spelled = ({ words }, column, value) => (column === "head" ? words[Number(value) - 1]?.form ?? "none" : value);

/** @type {(proposal: import("./state.js").Proposal, sentence: Sentence) => void} */
function renderProposal({ changes, accepted, unmet }, sentence) {
  const focused = document.activeElement?.id ?? "";
  element("changes").replaceChildren(...byWord(changes).map(([id, own]) => {
    const word = sentence.words[id - 1];
    const tick = document.createElement("input");
    Object.assign(tick, { id: `change-${id}`, type: "checkbox", checked: !state.wish?.skip.includes(id) });
    tick.onchange = () => {
      if (state.wish) state.wish.skip = [...state.wish.skip.filter((other) => other !== id), ...(tick.checked ? [] : [id])];
      refresh();
    };
    const lines = own.map(({ column, value }) => make("p", {},
      `${word.fixed.includes(column) ? "your " : ""}${TITLES[column] ?? column} `,
      make("del", {}, spelled(sentence, column, word.cells[column])), " → ",
      make("ins", {}, spelled(sentence, column, value))));
    return make("li", {}, make("label", {}, tick, make("div", {}, make("b", {}, word.form), ` ${id}`, ...lines)));
  }));
  if (changes.length === 0) element("changes").append(make("li", {}, "No head, relation or tag."));
  if (focused.startsWith("change-")) document.getElementById(focused)?.focus();
  element("unmet").textContent = (accepted ? "" : "These types do not reduce to one kernel. ")
    + (unmet.length === 0 ? "" : `It could not build on these, which stay as they are: ${unmet.join("; ")}.`);
  button("accept").disabled = changes.length === 0 && state.wish?.kind !== "type";
}

/** @type {(readings: NonNullable<View["readings"]>, sentence: Sentence) => void} */
function renderReadings({ best, error }, sentence) {
  const summary = (/** @type {Change[]} */ changes) => {
    const lines = byWord(changes).map(([id, own]) => {
      const shown = own.filter(({ column }) => ["head", "deprel", "upos"].includes(column));
      const values = (shown.length > 0 ? shown : own).map(({ column, value }) => spelled(sentence, column, value));
      return `${sentence.words[id - 1].form} → ${values.join(", ")}`;
    });
    const more = lines.length > SUMMED_WORDS ? [`and ${lines.length - SUMMED_WORDS} more`] : [];
    return [...lines.slice(0, SUMMED_WORDS), ...more].join("\n") || "As it stands";
  };
  element("ranked").replaceChildren(...best.map(({ changes }, rank) => make("li", {}, make("button", {
    ariaPressed: String(state.wish?.kind === "reading" && state.wish.value === rank),
    onclick: () => showReading(rank),
  }, make("kbd", {}, String(rank + 1)), summary(changes)))), error);
}

/** @param {number} rank */
export function showReading(rank) {
  propose({ kind: "reading", value: rank, ...moves() });
  focusTree();
}

/** @param {Sentence} sentence */
function renderMachine({ types, trace }) {
  const shown = state.wish?.kind === "type" ? state.wish.value : selectedWord()?.type;
  menu("type").hidden = types.length === 0;
  menu("type").replaceChildren(...types.map(({ number, name, probability }) => {
    const share = probability < 0.005 ? "" : ` ${Math.round(probability * 100)}%`;
    return new Option(name + share, String(number), false, number === shown);
  }));
  input("step").max = String(trace.length);
  const step = Number(input("step").value);
  const line = trace[step - 1];
  element("rule").textContent = line ? `Step ${step} of ${trace.length}: ${line.slice(0, RULE_COLUMNS).trim()}` : "This tree has no types.";
  element("stack").replaceChildren(...(line?.slice(RULE_COLUMNS).split(", ") ?? []).map((type) => make("li", {}, type)));
}

input("step").oninput = () => state.render();
input("left").onchange = input("retype").onchange = () => propose(undefined);
menu("type").onchange = () => propose({ kind: "type", word: state.selected, value: Number(menu("type").value) });
