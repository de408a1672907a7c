/** A word, with the keys of `lexact parse --output json`. A column with no value is "". */
export interface Word {
  /** The position in the sentence, from 1. */
  id: number;
  /** The word as it was typed. */
  form: string;
  /** `text.slice(start, end)` is the word. */
  start: number;
  end: number;
  /** Its type in Lexical Action Grammar. */
  type: string;
  /** The id of its head, or 0 for the root. */
  head: number;
  /** Its relation to its head. */
  deprel: string;
  /** Its dictionary form. */
  lemma: string;
  /** Its universal part of speech. */
  upos: string;
  /** Its Penn Treebank tag. */
  xpos: string;
  /** Its morphological features, as in `Number=Sing|Person=3`. */
  feats: string;
  /** Whether white space follows it. */
  space_after: boolean;
  /** With the option `enhanced`, its heads in the enhanced graph. */
  deps?: { head: number; deprel: string }[];
  /** With the option `confidence`, the chance that its head and relation are both right. */
  confidence?: number;
}

export interface Sentence {
  /** The sentence as it was typed. */
  text: string;
  /** Whether the words reduced to one kernel. */
  accepted: boolean;
  /** The word with id N is at index N - 1. */
  words: Word[];
  /** Tokens such as "can't" that are several words, with the ids of the first and the last. */
  multiwords?: { form: string; first: number; last: number }[];
  /** With the option `confidence`, the chance that every head and relation is right. */
  confidence?: number;
}

export interface Options {
  /** Each modifier keeps its nearest possible head. */
  kernel?: boolean;
  /** Adds enhanced dependencies. */
  enhanced?: boolean;
  /** Adds the chance that each head and relation is right. */
  confidence?: boolean;
  /** The text of a lexicon file. */
  lexicon?: string;
  /** The bytes of a model file, to use in place of the embedded model. */
  model?: Uint8Array | ArrayBuffer;
  /** Where `lexact.wasm` is, or its bytes. By default it is beside the package's script. */
  wasm?: URL | string | Uint8Array | ArrayBuffer;
}
