// The installed package's types must accept this, and refuse the marked lines.

import { type Options, Parser, type Sentence, type Word } from "lexact";

const options: Options = { enhanced: true };
const parser = await Parser.load(options);
const sentences: Sentence[] = parser.parse("Dogs bark.");
export const roots: Word[] = sentences[0].words.filter((word) => word.head === 0);
// @ts-expect-error A head is a number.
export const head: string = roots[0].head;
// @ts-expect-error Text is a string.
parser.toConllu(["Dogs", "bark"]);
