// Calls every function as C does, with good and bad arguments. It writes files where it is run.
#undef NDEBUG
#include <assert.h>
#include <lexact.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#define TEXT(literal) literal, sizeof(literal) - 1
#define SUCCEEDS(call) assert((call) == LEXACT_STATUS_OK)
#define FAILS(call, status, cause) \
    assert((call) == LEXACT_STATUS_##status && strstr(lexact_error_message(), cause))

static int is(LexactString string, const char *expected) {
    return string.length == strlen(expected) && strcmp(string.data, expected) == 0;
}

static const char *file(const char *name, const char *contents) {
    FILE *out = fopen(name, "w");
    assert(out && fputs(contents, out) >= 0 && fclose(out) == 0);
    return name;
}

static LexactParser *new_parser(const char *lexicon, uint32_t flags) {
    LexactParser *parser;
    SUCCEEDS(lexact_parser_new(NULL, lexicon, flags, &parser));
    return parser;
}

static void words_outlive_their_parser_and_point_into_the_text(void) {
    const char text[] = "Zoë sings.  The dogs barked.";
    LexactParser *parser = new_parser(NULL, 0);
    LexactWords *words;
    SUCCEEDS(lexact_parse_to_words(parser, TEXT(text), &words));
    lexact_parser_free(parser);
    assert(lexact_words_count(words) == 7);
    const LexactWord dogs = lexact_words_data(words)[4];
    assert(dogs.sentence == 2 && dogs.id == 2 && dogs.head == 3 && dogs.confidence == -1);
    assert(text + dogs.start == strstr(text, "dogs") && dogs.end == dogs.start + 4);
    assert(is(dogs.form, "dogs") && is(dogs.lemma, "dog") && is(dogs.deprel, "nsubj"));
    assert(is(dogs.upos, "NOUN") && is(dogs.xpos, "NNS") && is(dogs.feats, "Number=Plur"));
    lexact_words_free(words);
}

static void no_byte_of_a_word_is_lost(void) {
    char text[5000];
    memset(text, 'a', sizeof text);
    memcpy(text, TEXT("We saw a\0b and "));
    LexactParser *parser = new_parser(NULL, 0);
    LexactWords *words;
    SUCCEEDS(lexact_parse_to_words(parser, text, sizeof text, &words));
    const LexactWord *word = lexact_words_data(words);
    for (size_t left = lexact_words_count(words); left > 0; left--, word++) {
        assert(word->form.length == word->end - word->start && !word->form.data[word->form.length]);
        assert(memcmp(word->form.data, text + word->start, word->form.length) == 0);
    }
    assert(word[-1].end == sizeof text);
    lexact_words_free(words);
    SUCCEEDS(lexact_parse_to_words(parser, NULL, 0, &words));
    assert(lexact_words_count(words) == 0 && !lexact_words_data(words));
    lexact_words_free(words);
    lexact_parser_free(parser);
}

static void *clones_keep_the_flags_and_the_lexicon(void *parser) {
    assert(*lexact_error_message() == 0);
    LexactText *json;
    SUCCEEDS(lexact_parse_to_json(parser, TEXT("We grep logs."), &json));
    const char *line = lexact_text_string(json).data;
    assert(strstr(line, "\"deps\"") && strstr(line, "\"confidence\"") && strstr(line, "\"obj\""));
    lexact_text_free(json);
    lexact_parser_free(parser);
    return NULL;
}

static void each_thread_has_a_parser_and_a_message(void) {
    const char *lexicon = file("good.lex", "word grep : VP/NP\n");
    LexactParser *clone, *parser = new_parser(lexicon, LEXACT_ENHANCED | LEXACT_CONFIDENCE);
    FAILS(lexact_parser_clone(NULL, &clone), BAD_ARGUMENT, "`parser` is NULL");
    pthread_t threads[2];
    for (int at = 0; at < 2; at++) {
        SUCCEEDS(lexact_parser_clone(parser, &clone));
        assert(!pthread_create(&threads[at], NULL, clones_keep_the_flags_and_the_lexicon, clone));
    }
    lexact_parser_free(parser);
    for (int at = 0; at < 2; at++) assert(!pthread_join(threads[at], NULL));
}

static void bad_input_gives_a_status_a_message_and_null(void) {
    LexactParser *parser = new_parser(NULL, LEXACT_KERNEL), *other = parser;
    FAILS(lexact_parser_new("absent.model", NULL, 0, &other), BAD_FILE, "absent.model: ");
    assert(!other);
    FAILS(lexact_parser_new(file("bad.model", "no"), NULL, 0, &other), BAD_MODEL, "bad.model: ");
    FAILS(lexact_parser_new(NULL, file("bad.lex", "\nword"), 0, &other), BAD_GRAMMAR, "bad.lex:2");
    FAILS(lexact_parser_new(NULL, file("old.lex", "# caf\xe9 \n"), 0, &other), BAD_TEXT, "old.lex");
    FAILS(lexact_parser_new(NULL, NULL, 65, &other), BAD_ARGUMENT, "0x40");
    LexactText *text;
    FAILS(lexact_parse_to_conllu(parser, TEXT("caf\xe9"), &text), BAD_TEXT, "offset 3");
    FAILS(lexact_parse_to_conllu(parser, NULL, 1, &text), BAD_ARGUMENT, "`text` is NULL");
    FAILS(lexact_parse_to_conllu(parser, "Hi", (size_t)-1, &text), BAD_ARGUMENT, "`length`");
    FAILS(lexact_parse_to_conllu(parser, TEXT("Hi"), NULL), BAD_ARGUMENT, "`out` is NULL");
    assert(!text && is(lexact_text_string(text), ""));
    lexact_text_free(text);
    lexact_parser_free(parser);
}

static void a_grammar_gives_each_structure_or_a_reason(void) {
    LexactGrammar *grammar;
    FAILS(lexact_grammar_load(NULL, &grammar), BAD_ARGUMENT, "`file_path` is NULL");
    FAILS(lexact_grammar_load(file("bad.lag", "start"), &grammar), BAD_GRAMMAR, "bad.lag:1");
    SUCCEEDS(lexact_grammar_read(TEXT("primitive S A B\nstart S\nword x : A\nword x : B\n"
                                      "word go : A\\S\nword go : B\\S\n"),
                                 &grammar));
    LexactWords *words;
    FAILS(lexact_grammar_parse(grammar, TEXT("x y"), 1, &words), REJECTED, "word 2 `y`");
    FAILS(lexact_grammar_parse(grammar, TEXT("go x"), 1, &words), REJECTED, "rejected");
    FAILS(lexact_grammar_parse(grammar, TEXT("x go"), 0, &words), BAD_ARGUMENT, "`limit`");
    for (size_t limit = 1; limit <= 3; limit++) {
        SUCCEEDS(lexact_grammar_parse(grammar, TEXT(" x  go\n"), limit, &words));
        const size_t count = lexact_words_count(words);
        const LexactWord *last = lexact_words_data(words) + count - 1;
        assert(count == (limit == 1 ? 2 : 4) && last->sentence == count / 2);
        assert(last[-1].head == 2 && last->head == 0 && last->start == 4 && last->end == 6);
        assert(is(last->lag_type, limit == 1 ? "A\\S" : "B\\S") && is(last->deprel, ""));
        lexact_words_free(words);
    }
    lexact_grammar_free(grammar);
}

static void flags_add_spans_or_stop_early(void) {
    LexactParser *parser = new_parser(NULL, LEXACT_ENTITIES | LEXACT_CHUNKS | LEXACT_TRIPLES);
    LexactText *text;
    SUCCEEDS(lexact_parse_to_json(parser, TEXT("We paid $5."), &text));
    const char *json = lexact_text_string(text).data;
    assert(strstr(json, "\"unit\": \"USD\"") && strstr(json, "\"chunks\"") && strstr(json, "\"fact\""));
    lexact_text_free(text);
    lexact_parser_free(parser);
    parser = new_parser(NULL, LEXACT_UNTIL_TAGS);
    LexactWords *words;
    SUCCEEDS(lexact_parse_to_words(parser, TEXT("The dogs barked."), &words));
    assert(is(lexact_words_data(words)[1].lemma, "dog") && is(lexact_words_data(words)[1].deprel, ""));
    lexact_words_free(words);
    lexact_parser_free(parser);
    FAILS(lexact_parser_new(NULL, NULL, LEXACT_UNTIL_WORDS | LEXACT_TRIPLES, &parser), BAD_ARGUMENT, "`triples`");
}

int main(void) {
    flags_add_spans_or_stop_early();
    words_outlive_their_parser_and_point_into_the_text();
    no_byte_of_a_word_is_lost();
    each_thread_has_a_parser_and_a_message();
    bad_input_gives_a_status_a_message_and_null();
    a_grammar_gives_each_structure_or_a_reason();
    printf("lexact %s\n", lexact_version());
}
