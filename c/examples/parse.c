// Parses standard input: parse conllu | json | words | GRAMMAR.lag
#include <lexact.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Any of LEXACT_KERNEL, LEXACT_ENHANCED and LEXACT_CONFIDENCE.
#ifndef FLAGS
#define FLAGS 0
#endif

// All of standard input, or NULL.
static char *read_input(size_t *length) {
    char *text = NULL;
    *length = 0;
    for (size_t room = 4096; !feof(stdin); room *= 2) {
        char *larger = realloc(text, room);
        if (!larger || ferror(stdin)) {
            free(larger ? larger : text);
            return NULL;
        }
        text = larger;
        *length += fread(text + *length, 1, room - *length, stdin);
    }
    return text;
}

static void print_words(const LexactWords *words) {
    const LexactWord *word = lexact_words_data(words);
    for (size_t left = lexact_words_count(words); left > 0; left--, word++) {
        printf("%zu.%zu %s %s %zu\n", word->sentence, word->id, word->form.data,
               word->deprel.length ? word->deprel.data : word->lag_type.data, word->head);
    }
}

static LexactStatus parse_english(const char *output, const char *text, size_t length) {
    LexactParser *parser;
    LexactStatus status = lexact_parser_new(NULL, NULL, FLAGS, &parser);
    if (status != LEXACT_STATUS_OK) return status;
    if (strcmp(output, "words") == 0) {
        LexactWords *words;
        status = lexact_parse_to_words(parser, text, length, &words);
        print_words(words);
        lexact_words_free(words);
    } else {
        LexactText *document;
        status = strcmp(output, "json") == 0
                     ? lexact_parse_to_json(parser, text, length, &document)
                     : lexact_parse_to_conllu(parser, text, length, &document);
        const LexactString string = lexact_text_string(document);
        fwrite(string.data, 1, string.length, stdout);
        lexact_text_free(document);
    }
    lexact_parser_free(parser);
    return status;
}

static LexactStatus run_grammar(const char *path, const char *text, size_t length) {
    LexactGrammar *grammar;
    LexactStatus status = lexact_grammar_load(path, &grammar);
    if (status != LEXACT_STATUS_OK) return status;
    LexactWords *words;
    status = lexact_grammar_parse(grammar, text, length, 10, &words);
    print_words(words);
    lexact_words_free(words);
    lexact_grammar_free(grammar);
    return status;
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: parse conllu | json | words | GRAMMAR.lag\n", stderr);
        return 2;
    }
    size_t length;
    char *text = read_input(&length);
    if (!text) {
        perror("standard input");
        return 1;
    }
    const char *task = arguments[1];
    const int is_english = !strcmp(task, "conllu") || !strcmp(task, "json") || !strcmp(task, "words");
    const LexactStatus status = (is_english ? parse_english : run_grammar)(task, text, length);
    if (status != LEXACT_STATUS_OK) fprintf(stderr, "error: %s\n", lexact_error_message());
    free(text);
    return status != LEXACT_STATUS_OK;
}
