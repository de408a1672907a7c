// A dialog for text that does not fit in a field.

import { dialog, element, focusTree, textarea } from "./dom.js";
import { act, afterAnswers, seen } from "./requests.js";
import { state } from "./state.js";

const [box, text] = [dialog("ask"), textarea("ask-text")];
const OVERTAKEN = ". Your text is for the sentence as it was: copy what you need, cancel, and begin again.";

/**
 * Asks for text, and sends it with `action`. It is meant for the sentence that `fill` made its
 * beginning from. After an error the dialog stays, and so does the text.
 * @type {(action: string, title: string, rows: number,
 *   fill?: (sentence: import("./state.js").Sentence, word: number) => string) => void}
 */
export function ask(action, title, rows, fill) {
  const [isShort, sight, word] = [rows === 1, seen(), state.selected];
  element("ask-title").textContent = title;
  element("ask-error").textContent = "";
  element("ask-key").textContent = isShort ? "Enter" : "Ctrl+Enter";
  box.classList.toggle("short", isShort);
  Object.assign(text, { value: "", rows, wrap: action === "source" ? "off" : "soft" });

  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (text.readOnly) return;
    text.readOnly = true;
    const error = await act(action, () => ({ text: text.value, word }), sight);
    text.readOnly = false;
    const isOvertaken = fill && state.view?.sentence?.stamp !== sight.view?.sentence?.stamp;
    element("ask-error").textContent = error && error + (isOvertaken ? OVERTAKEN : "");
    if (!error) close();
  };
  element("ask-form").onsubmit = submit;
  text.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing && (isShort || event.ctrlKey || event.metaKey)) submit(event);
  };
  box.showModal();
  // An edit that is still on its way belongs in the text, before whatever is typed meanwhile.
  afterAnswers(() => {
    const sentence = sight.view?.sentence;
    if (fill && sentence && element("ask-form").onsubmit === submit) text.value = fill(sentence, word) + text.value;
  });
}

function close() {
  box.close();
  focusTree();
}

element("ask-cancel").onclick = close;
