// Parses standard input to CoNLL-U.

import { text } from "node:stream/consumers";

import { Parser } from "lexact";

const parser = await Parser.load();
process.stdout.write(parser.toConllu(await text(process.stdin)));
