// The C interface of Lexact. It is generated from the Rust source beside it: do not edit.
//
// - Text is UTF-8. A pointer with a length need not end in NUL, and may be NULL if the length is 0.
// - A function that returns a status sets `*out` to a new handle, or to NULL if it fails.
//   `lexact_error_message` then says why.
// - Each handle has a function to free it, which accepts NULL. Handles may be freed in any order.
// - One thread at a time may use a parser. Any number may share a handle of another kind.

#ifndef LEXACT_H
#define LEXACT_H

#include <stddef.h>
#include <stdint.h>

// A flag for `lexact_parser_new`: each modifier keeps its nearest possible head.
#define LEXACT_KERNEL 1

// A flag for `lexact_parser_new`: CoNLL-U and JSON have enhanced dependencies.
#define LEXACT_ENHANCED 2

// A flag for `lexact_parser_new`: each word has the chance that its head and relation are right.
#define LEXACT_CONFIDENCE 4

// A flag for `lexact_parser_new`: CoNLL-U and JSON have names, dates and amounts.
#define LEXACT_ENTITIES 8

// A flag for `lexact_parser_new`: CoNLL-U and JSON have noun chunks.
#define LEXACT_CHUNKS 16

// A flag for `lexact_parser_new`: CoNLL-U and JSON have triples.
#define LEXACT_TRIPLES 32

// A flag for `lexact_parser_new`: stop after sentences and words.
#define LEXACT_UNTIL_WORDS 256

// A flag for `lexact_parser_new`: stop after tags, features and lemmas.
#define LEXACT_UNTIL_TAGS 512

// How a call ended. Later releases may add codes.
typedef enum {
  // It succeeded.
  LEXACT_STATUS_OK = 0,
  // A pointer is NULL, a flag is unknown or a number is out of range.
  LEXACT_STATUS_BAD_ARGUMENT = 1,
  // The text is not UTF-8.
  LEXACT_STATUS_BAD_TEXT = 2,
  // A file cannot be read.
  LEXACT_STATUS_BAD_FILE = 3,
  // The model is damaged, or of another format.
  LEXACT_STATUS_BAD_MODEL = 4,
  // The grammar or the lexicon has a mistake.
  LEXACT_STATUS_BAD_GRAMMAR = 5,
  // The grammar gives the words no structure.
  LEXACT_STATUS_REJECTED = 6,
  // The words are too many or too ambiguous for the limit on work.
  LEXACT_STATUS_TOO_LARGE = 7,
  // Lexact has a bug. Every handle can still be used.
  LEXACT_STATUS_PANIC = 8,
} LexactStatus;

// A Lexical Action Grammar.
typedef struct LexactGrammar LexactGrammar;

// Parses English into Universal Dependencies. It has buffers and a cache, so reuse it.
typedef struct LexactParser LexactParser;

// A document in CoNLL-U or JSON Lines.
typedef struct LexactText LexactText;

// An array of words.
typedef struct LexactWords LexactWords;

// Bytes that belong to a handle, and last as long as it does. A NUL follows them.
// They hold a NUL themselves only if the input did.
typedef struct {
  const char *data;
  size_t length;
} LexactString;

// A word. A column with no value is the empty string.
typedef struct {
  // The number of its sentence or, under a grammar file, of its structure, from 1.
  size_t sentence;
  // Its position in the sentence, from 1.
  size_t id;
  // The id of its head, or 0 for the root.
  size_t head;
  // Where it starts in the text, in bytes.
  size_t start;
  // Where it ends in the text, in bytes.
  size_t end;
  // The word as it was typed.
  LexactString form;
  // Its type in Lexical Action Grammar.
  LexactString lag_type;
  // Its relation to its head.
  LexactString deprel;
  // Its dictionary form.
  LexactString lemma;
  // Its universal part of speech.
  LexactString upos;
  // Its Penn Treebank tag.
  LexactString xpos;
  // Its morphological features, as in `Number=Sing|Person=3`.
  LexactString feats;
  // With `LEXACT_CONFIDENCE`, the chance that its head and relation are right. Otherwise -1.
  float confidence;
} LexactWord;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, such as "0.1.0".
const char *lexact_version(void);

// Why this thread's last failed call failed. The string lasts until its next failure.
const char *lexact_error_message(void);

// Makes a parser. With NULL paths it has the embedded model and no lexicon.
// `model_path` may be a model's name. `flags` is 0, or any of the flags above joined by `|`.
LexactStatus lexact_parser_new(const char *model_path,
                               const char *lexicon_path,
                               uint32_t flags,
                               LexactParser **out);

// Makes a parser for another thread, which shares this one's model, lexicon and flags.
LexactStatus lexact_parser_clone(const LexactParser *parser, LexactParser **out);

// Frees a parser.
void lexact_parser_free(LexactParser *parser);

// Parses running text, and gives what `lexact parse --output conllu` prints.
LexactStatus lexact_parse_to_conllu(LexactParser *parser,
                                    const char *text,
                                    size_t length,
                                    LexactText **out);

// Parses running text, and gives what `lexact parse --output json` prints: a line a sentence.
LexactStatus lexact_parse_to_json(LexactParser *parser,
                                  const char *text,
                                  size_t length,
                                  LexactText **out);

// Parses running text, and gives the words of all its sentences in order.
LexactStatus lexact_parse_to_words(LexactParser *parser,
                                   const char *text,
                                   size_t length,
                                   LexactWords **out);

// Reads a `.lag` file.
LexactStatus lexact_grammar_load(const char *file_path, LexactGrammar **out);

// Reads the text of a `.lag` file.
LexactStatus lexact_grammar_read(const char *text, size_t length, LexactGrammar **out);

// Parses one sentence, split at white space, and gives the words of up to `limit` structures, one
// structure after another. They have types and heads, but no relations, lemmas or tags.
LexactStatus lexact_grammar_parse(const LexactGrammar *grammar,
                                  const char *text,
                                  size_t length,
                                  size_t limit,
                                  LexactWords **out);

// Frees a grammar.
void lexact_grammar_free(LexactGrammar *grammar);

// The bytes of a document, or none for NULL.
LexactString lexact_text_string(const LexactText *text);

// Frees a document and its string.
void lexact_text_free(LexactText *text);

// The number of words, or 0 for NULL.
size_t lexact_words_count(const LexactWords *words);

// The first of the array's words, or NULL if it has none.
const LexactWord *lexact_words_data(const LexactWords *words);

// Frees an array, with its words and their strings.
void lexact_words_free(LexactWords *words);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* LEXACT_H */
