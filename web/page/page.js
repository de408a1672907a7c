// Redraws the trees at each change of the text. It is bundled with the module into one plain
// script, since a page opened from a file may neither fetch nor import.

import wasm from "../dist/lexact.wasm";
import { Parser } from "../js/lexact.js";
import { showTables } from "./tables.js";

/** Parsing and drawing more than this would make typing lag. */
const MOST_CHARACTERS = 10_000;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

const input = /** @type {HTMLTextAreaElement} */ (element("text"));
const details = /** @type {HTMLDetailsElement} */ (element("details"));

/**
 * @param {string} svg
 * @returns {HTMLElement}
 */
function figure(svg) {
  const frame = document.createElement("figure");
  frame.tabIndex = 0;
  frame.append(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  return frame;
}

/** @param {Parser} parser */
function draw(parser) {
  const isCut = input.value.length > MOST_CHARACTERS;
  // The cut must not fall inside an emoji.
  const text = input.value.slice(0, MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, "");
  const trees = parser.toSvg(text);
  element("trees").replaceChildren(...trees.map(figure));
  showTables(parser.parse(text));
  element("conllu").textContent = details.open ? parser.toConllu(text) : "";
  const count = `${trees.length} ${trees.length === 1 ? "sentence" : "sentences"}`;
  const limit = ` in the first ${MOST_CHARACTERS.toLocaleString("en")} characters; the rest is not shown`;
  element("status").textContent = count + (isCut ? limit : "");
}

/** @param {unknown} error */
function report(error) {
  element("trees").replaceChildren();
  showTables([]);
  element("conllu").replaceChildren();
  element("status").textContent = String(error);
}

/** @param {Parser} parser */
function listen(parser) {
  let frame = 0;
  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => {
      try {
        draw(parser);
      } catch (error) {
        report(error);
      }
    });
  };
  input.addEventListener("input", redraw);
  details.addEventListener("toggle", redraw);
  redraw();
}

Parser.load({ wasm, entities: true, chunks: true, triples: true }).then(listen, report);
