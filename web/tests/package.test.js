// Tests the installed package. LEXACT is the command to compare with, and REPOSITORY the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { Parser } from "lexact";

const read = (path) => readFileSync(`${process.env.REPOSITORY}/${path}`);
const PROSE = `Zoë didn’t pay €5.\r\n\r\n${read("README.md")}${read("docs/english.md")}`;
const parser = await Parser.load();

function command(flags, input) {
  return execFileSync(process.env.LEXACT, ["parse", ...flags], { input, maxBuffer: 1e8 }).toString();
}

test("CoNLL-U is the command's, byte for byte, with each option", async () => {
  for (const names of [[], ["kernel"], ["enhanced"], ["confidence"], ["entities", "chunks", "triples"]]) {
    const other = await Parser.load(Object.fromEntries(names.map((name) => [name, true])));
    const flags = ["--output", "conllu", ...names.map((name) => `--${name}`)];
    assert.equal(other.toConllu(PROSE), command(flags, PROSE));
  }
});

test("sentences are the command's JSON", () => {
  const text = "Zoë can't come. The dogs barked.";
  const lines = command(["--output", "json"], text).trim().split("\n");
  assert.deepEqual(parser.parse(text), lines.map((line) => JSON.parse(line)));
  assert.deepEqual(parser.parse(" \n"), []);
});

test("offsets index the string, past emoji and a byte-order mark", () => {
  const text = "\ufeffWe 🎉 won. 𝒳 marks the spot 👩‍👩‍👧.";
  const words = parser.parse(text).flatMap((sentence) => sentence.words);
  assert.equal(words.at(-1).end, text.length);
  for (const word of words) assert.equal(text.slice(word.start, word.end), word.form);
});

test("spans index the string too, and a parse can stop early", async () => {
  const text = "🎉 We paid $5 in Rome.";
  const finder = await Parser.load({ entities: true, chunks: true, triples: true });
  const { entities, chunks, triples } = finder.parse(text).at(-1);
  for (const span of [...entities, ...chunks, triples[0].object, ...triples[0].obliques]) {
    assert.equal(text.slice(span.start, span.end), span.text);
  }
  assert.equal(entities[0].value, 5);
  const tagger = await Parser.load({ until: "tags" });
  assert.equal(tagger.toConllu(PROSE), command(["--output", "conllu", "--until", "tags"], PROSE));
  await assert.rejects(Parser.load({ until: "words", triples: true }), /`triples` needs/);
});

test("a lexicon, a model and the module's place can be given", async () => {
  const url = new URL(import.meta.resolve("lexact/lexact.wasm"));
  const model = read("models/en/en.model");
  const type = (parser) => parser.parse("Dogs bark.")[0].words[1].type;
  for (const wasm of [url, fileURLToPath(url), readFileSync(url)]) {
    const other = await Parser.load({ wasm, model, lexicon: "word bark : NP" });
    assert.match(type(other), /^NP(&|$)/);
  }
  assert.doesNotMatch(type(parser), /^NP(&|$)/);
});

test("bad input throws, names its place, and leaves the parser whole", async () => {
  await assert.rejects(Parser.load({ lexicon: "\nword" }), /lexicon:2/);
  await assert.rejects(Parser.load({ model: new Uint8Array(9) }), /model: /);
  await assert.rejects(Parser.load({ model: "english.model" }), /english\.model/);
  await assert.rejects(Parser.load({ wasm: "absent.wasm" }), /absent\.wasm/);
  await assert.rejects(Parser.load({ kernal: true }), /`kernal`/);
  assert.throws(() => new Parser(), /Parser\.load/);
  assert.throws(() => parser.parse(["Hi"]), /expected a string/);
  assert.throws(() => parser.parse("Hi \ud83c"), /index 3/);
  assert.throws(() => parser.parse(" ".repeat(5_000_001)), /limit is 5000000/);
  assert.equal(parser.toSvg("Dogs bark. Cats purr.").length, 2);
});

test("the examples in the manual run", () => {
  for (const page of ["docs/web.md", "web/README.md"]) {
    const input = read(page).toString().match(/```js\n(.*?)```/s)[1];
    const printed = execFileSync(process.execPath, ["--input-type=module"], { input });
    assert.match(printed.toString(), /^dogs dog nsubj 3$/m);
  }
});

test("a model is found by its name", async () => {
  process.env.LEXACT_MODELS = `${process.env.REPOSITORY}/models`;
  const [sentence] = (await Parser.load({ model: "pt" })).parse("Gosto do mar.");
  assert.deepEqual(sentence.words.map((word) => word.form), ["Gosto", "de", "o", "mar", "."]);
  assert.equal((await Parser.load({ model: "en" })).parse("Dogs bark.").length, 1);
  await assert.rejects(Parser.load({ model: "xx" }), /no file or model named `xx`/);
});
