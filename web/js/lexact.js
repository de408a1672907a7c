// The package's interface. It checks and converts values, and holds no parsing logic.

import { Instance } from "./instance.js";
import { readModel } from "./models.js";

/** @typedef {import("./types.js").Options} Options */
/** @typedef {import("./types.js").Sentence} Sentence */
/** @typedef {import("./types.js").Word} Word */
/** @typedef {import("./types.js").Span} Span */
/** @typedef {import("./types.js").Entity} Entity */
/** @typedef {import("./types.js").Triple} Triple */

/** All the sentences of a text must fit in WebAssembly's 4 GiB. */
const LONGEST_TEXT = 5_000_000;
/** In the order in which the module takes them. */
const FLAGS = /** @type {const} */ (["kernel", "enhanced", "confidence", "entities", "chunks", "triples"]);
const OPTIONS = [...FLAGS, "until", "lexicon", "model", "wasm"];

/** Parses text into Universal Dependencies. It has buffers and a cache, so reuse it. */
export class Parser {
  #instance;

  /**
   * @private
   * @param {Instance} instance
   */
  constructor(instance) {
    if (!(instance instanceof Instance)) throw new TypeError("use `await Parser.load()`");
    this.#instance = instance;
  }

  /**
   * Makes a parser, with the embedded model unless the options give another.
   * @param {Options} [options]
   * @returns {Promise<Parser>}
   */
  static async load(options = {}) {
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown) throw new TypeError(`\`${unknown}\` is not one of ${OPTIONS.join(", ")}`);
    const { until = "tree", lexicon = "", model, wasm } = options;
    const [bytes, instance] = await Promise.all([readModel(model), Instance.load(wasm)]);
    if (bytes) instance.send(bytes, (exports) => exports.read_model());
    instance.send(encode("until", until), (exports) => exports.read_until());
    const flags = FLAGS.map((name) => (options[name] ? 1 : 0));
    instance.send(encode("lexicon", lexicon), (exports) => exports.start(...flags));
    return new Parser(instance);
  }

  /**
   * Splits running text into sentences and words, and parses them.
   * @param {string} text
   * @returns {Sentence[]}
   */
  parse(text) {
    /** @type {Sentence[]} */
    const sentences = this.#write(text, "next_json").map((line) => JSON.parse(line));
    if (/[\u{10000}-\u{10ffff}]/u.test(text)) countInCodeUnits(text, sentences);
    return sentences;
  }

  /**
   * What `lexact parse --output conllu` prints for the text.
   * @param {string} text
   * @returns {string}
   */
  toConllu(text) {
    return this.#write(text, "next_conllu").join("");
  }

  /**
   * An SVG document of each sentence's tree.
   * @param {string} text
   * @returns {string[]}
   */
  toSvg(text) {
    return this.#write(text, "next_svg");
  }

  /**
   * @param {string} text
   * @param {"next_conllu" | "next_json" | "next_svg"} next
   * @returns {string[]}
   */
  #write(text, next) {
    this.#instance.send(encode("text", text), (exports) => exports.parse());
    const sentences = [];
    for (;;) {
      this.#instance.exports[next]();
      const sentence = this.#instance.receive();
      if (!sentence) return sentences;
      sentences.push(sentence);
    }
  }
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {Uint8Array}
 */
function encode(name, text) {
  if (typeof text !== "string") throw new TypeError(`${name}: expected a string, not ${typeof text}`);
  if (text.length > LONGEST_TEXT) {
    throw new RangeError(`${name}: its length is ${text.length}, and the limit is ${LONGEST_TEXT}`);
  }
  const broken = text.search(/\p{Surrogate}/u);
  if (broken >= 0) throw new RangeError(`${name}: half of a surrogate pair is at index ${broken}`);
  return new TextEncoder().encode(text);
}

/**
 * The module counts characters, but an emoji takes two places in a JavaScript string.
 * @param {string} text
 * @param {Sentence[]} sentences
 */
function countInCodeUnits(text, sentences) {
  const indices = [0];
  for (const character of text) indices.push(indices[indices.length - 1] + character.length);
  for (const { words, entities = [], chunks = [], triples = [] } of sentences) {
    const parts = triples.flatMap((triple) => {
      const { subject, object, recipient, complement, clause, obliques } = triple;
      return [subject, object, recipient, complement, clause, ...obliques];
    });
    for (const place of [...words, ...entities, ...chunks, ...parts]) {
      if (place) [place.start, place.end] = [indices[place.start], indices[place.end]];
    }
  }
}
