/** A word, with the keys of `lexact parse --output json`. A column with no value is "".
 * With the option `until`, the keys of the stages that it leaves out are absent. */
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

/** One or more words in a row. */
export interface Span {
  text: string;
  /** `text.slice(start, end)` is the span, in the text that was parsed. */
  start: number;
  end: number;
  /** The ids of its first and last words. */
  first: number;
  last: number;
}

/** A name, a date or an amount. */
export interface Entity extends Span {
  /** PER, ORG, LOC, DATE, TIME, MONEY, PERCENT or QUANTITY, or a label of your lexicon or model. */
  label: string;
  /** A number, or a date or a time in ISO 8601, unless the text leaves it open. */
  value?: number | string;
  /** A currency's code in ISO 4217, "%", or the symbol of a measure. */
  unit?: string;
  /** The chance that its words and its label are right. */
  confidence: number;
}

/** Who does what to whom. */
export interface Triple {
  subject: Span | null;
  verb: { id: number; lemma: string };
  particle: string | null;
  object: Span | null;
  recipient: Span | null;
  complement: Span | null;
  /** What is said or thought. */
  clause: Span | null;
  /** Prepositional phrases, each less its preposition. */
  obliques: (Span & { preposition: string | null })[];
  negated: boolean;
  status: "fact" | "reported" | "unrealised" | "question";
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
  /** Each is there with the option of its name. */
  entities?: Entity[];
  chunks?: Span[];
  triples?: Triple[];
}

export interface Options {
  /** Each modifier keeps its nearest possible head. */
  kernel?: boolean;
  /** Adds enhanced dependencies. */
  enhanced?: boolean;
  /** Adds the chance that each head and relation is right. */
  confidence?: boolean;
  /** Adds names, dates and amounts. */
  entities?: boolean;
  /** Adds noun chunks. */
  chunks?: boolean;
  /** Adds who does what to whom. */
  triples?: boolean;
  /** Where to stop. */
  until?: "words" | "tags" | "tree";
  /** The text of a lexicon file. */
  lexicon?: string;
  /** A model's name, such as `pt`, or the address or the bytes of its file. */
  model?: string | URL | Uint8Array | ArrayBuffer;
  /** Where `lexact.wasm` is, or its bytes. By default it is beside the package's script. */
  wasm?: URL | string | Uint8Array | ArrayBuffer;
}
