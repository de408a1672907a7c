// A dialog for text that does not fit in a field.

import { dialog, element, focusTree, textarea } from "./dom.js";
import { act } from "./state.js";

const [box, text] = [dialog("ask"), textarea("ask-text")];

/**
 * Asks for text, and sends it with `action`. After an error the dialog stays, and so does the text.
 * @type {(action: string, title: string, value: string, rows: number) => void}
 */
export function ask(action, title, value, rows) {
  const isShort = rows === 1;
  element("ask-title").textContent = title;
  element("ask-error").textContent = "";
  element("ask-key").textContent = isShort ? "Enter" : "Ctrl+Enter";
  box.classList.toggle("short", isShort);
  Object.assign(text, { value, rows, wrap: action === "source" ? "off" : "soft" });

  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (text.readOnly) return;
    text.readOnly = true;
    const error = await act(action, () => ({ text: text.value }));
    text.readOnly = false;
    element("ask-error").textContent = error;
    if (!error) close();
  };
  element("ask-form").onsubmit = submit;
  text.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing && (isShort || event.ctrlKey || event.metaKey)) submit(event);
  };
  box.showModal();
}

function close() {
  box.close();
  focusTree();
}

element("ask-cancel").onclick = close;
