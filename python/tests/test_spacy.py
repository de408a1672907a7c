import pickle
import shutil

import lexact.spacy
import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example


@pytest.fixture
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("lexact")
    return nlp


def test_the_doc_gets_lexacts_analysis_and_keeps_its_text(nlp, parser):
    text = "  The dogs barked.\n\nShe didn't  care."
    doc = nlp(text)
    words = [word for sentence in parser.parse(text) for word in sentence.words]
    tokens = [token for token in doc if not token.is_space]
    assert doc.text == text
    assert [span.text.strip() for span in doc.sents] == ["The dogs barked.", "She didn't  care."]
    assert [(t.pos_, t.tag_, t.lemma_, str(t.morph), t._.lag_type) for t in tokens] == [
        (w.upos, w.xpos, w.lemma, w.feats, w.type) for w in words
    ]
    assert [(t.dep_, t.head.text) for t in tokens[:3]] == [
        ("det", "dogs"),
        ("nsubj", "barked"),
        ("ROOT", "barked"),
    ]


def test_the_docs_own_tokens_and_sentences_are_kept(nlp):
    words = ["I", "love", "New York", ".", "It", "is", "big", "."]
    doc = nlp(Doc(nlp.vocab, words, sent_starts=[True] + [False] * 7))
    assert (len(list(doc.sents)), doc[2].head.text) == (1, "love")


def test_blank_docs_and_pickled_pipelines(nlp):
    assert [len(doc) for doc in nlp.pipe(["", " \n"])] == [0, 1]
    assert pickle.loads(pickle.dumps(nlp))("Dogs bark.")[0].dep_ == "nsubj"


def chunks(doclike):
    return [chunk.text for chunk in doclike.noun_chunks]


def test_noun_chunks_follow_the_doc(nlp):
    doc = nlp(" My old  dog sleeps on the red sofa. She gave him a bone.")
    expected = ["My old  dog", "the red sofa", "She", "him", "a bone"]
    assert chunks(doc) == chunks(Doc(nlp.vocab).from_bytes(doc.to_bytes())) == expected
    assert chunks(list(doc.sents)[1]) == expected[2:]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(next(doc.noun_chunks))
    assert chunks(doc) == expected
    assert chunks(nlp("")) == chunks(nlp(" \n")) == []


def test_pipe_gives_what_calling_does(nlp):
    texts = ["Dogs bark.", "", "We left. It rained.", " ", "Go!"]
    piped = nlp.pipe(texts, batch_size=2)
    assert [doc.to_json() for doc in piped] == [nlp(text).to_json() for text in texts]


def test_a_saved_pipeline_holds_its_lexicon(tmp_path):
    lexicon = tmp_path / "words.lexicon"
    lexicon.write_text("governs see : with")
    nlp = spacy.blank("en")
    nlp.add_pipe("lexact", config={"lexicon": str(lexicon)})
    nlp.to_disk(tmp_path / "saved")
    lexicon.unlink()
    loaded = spacy.load(tmp_path / "saved")
    assert loaded.get_pipe("lexact").to_bytes() == nlp.get_pipe("lexact").to_bytes()
    assert loaded("I hit the man with a stick.")[6].head.text == "hit"

    # With only its config, as the first release saved it.
    shutil.rmtree(tmp_path / "saved/lexact")
    with pytest.raises(FileNotFoundError, match="words.lexicon"):
        spacy.load(tmp_path / "saved")("Go.")
    lexicon.write_text("")
    assert spacy.load(tmp_path / "saved")("Go.")[0].dep_ == "ROOT"


TEXTS = [
    "  A well-known e-mail, dated 1990-95, didn't reach Zoë 🎉.\r\n\r\nShe   left. ",
    "",
    " \n",
    "I cannot go\tto http://a.example/b-c and/or stay",
]


def analysis(doc):
    return [
        [
            (t.idx, t.text, t.head.idx, t.dep_.lower(), t.lemma_, t._.lag_type)
            for t in span
            if not t.is_space
        ]
        for span in doc.sents
    ]


def test_load_gives_the_parsers_own_words_sentences_and_trees(parser, tmp_path):
    def row(word, words):
        head = words[word.head - 1] if word.head else word
        return (word.start, word.form, head.start, word.deprel, word.lemma, word.type)

    nlp = lexact.spacy.load()
    nlp.to_disk(tmp_path)
    for each in [nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))]:
        with_context = each.pipe([(text, None) for text in TEXTS], as_tuples=True)
        mixed = each.pipe([each.make_doc(TEXTS[0]).copy(), *TEXTS[1:]], batch_size=3)
        for docs in [map(each, TEXTS), mixed, (doc for doc, _ in with_context)]:
            for text, doc in zip(TEXTS, docs, strict=True):
                assert doc.text == text
                if text.strip():
                    expected = [[row(word, s.words) for word in s] for s in parser.parse(text)]
                    assert analysis(doc) == expected


def test_load_keeps_text_that_is_no_word_and_follows_merged_tokens():
    nlp = lexact.spacy.load()
    for text in ["\ufeffGo \x1b[1mhome\x1b[0m now\u200b .\0", "a " * 5000]:
        assert nlp(text).text == text
    doc = nlp.make_doc("I love New York.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[2:4])
    assert [token.dep_ for token in nlp(doc)] == ["nsubj", "ROOT", "obj", "punct"]


def test_the_parsers_options_reach_the_tokens():
    text = "Go. Ann sang and danced."
    doc = lexact.spacy.load(enhanced=True, confidence=True)(text)
    words = [word for s in lexact.Parser(confidence=True).parse(text) for word in s]
    for each in [doc, Doc(doc.vocab).from_bytes(doc.to_bytes())]:
        assert [token._.confidence for token in each] == [word.confidence for word in words]
        assert each[2]._.deps == [{"head": head, "deprel": "nsubj"} for head in (3, 5)]
    with pytest.raises(FileNotFoundError):
        lexact.spacy.load(lexicon="no.lexicon")


@pytest.mark.parametrize(
    ("marks", "starts"),
    [({}, [0, 3, 7]), ({1: True}, [0, 1, 3, 7]), ({3: False}, [0, 7]), ({6: True}, [0, 3, 6])],
)
def test_some_sentence_starts_are_kept_and_the_rest_are_found(nlp, marks, starts):
    for each in [nlp, lexact.spacy.load()]:
        doc = each.make_doc("We left. It rained.\n\nDogs bark.")
        for token, mark in marks.items():
            doc[token].is_sent_start = mark
        assert [span.start for span in each(doc).sents] == starts


def test_evaluate_scores_against_the_reference(nlp):
    gold = {
        "words": ["Dogs", "bark", "."],
        "heads": [1, 1, 1],
        "deps": ["obj", "ROOT", "punct"],
        "pos": ["NOUN", "VERB", "PUNCT"],
        "lemmas": ["dog", "bark", "."],
    }
    for each in [nlp, lexact.spacy.load()]:
        scores = each.evaluate([Example.from_dict(each.make_doc("Dogs bark."), gold)])
        names = ["dep_uas", "dep_las", "pos_acc", "lemma_acc", "sents_f"]
        assert [scores[name] for name in names] == [1, 0.5, 1, 1, 1]


def test_an_error_handler_gets_only_the_doc_that_failed(nlp, parser):
    class Choosy:
        entities = False

        def parse_batch(self, texts):
            if "Bad." in texts:
                raise ValueError("bad")
            return parser.parse_batch(texts)

    nlp.get_pipe("lexact").parser = Choosy()
    with pytest.raises(ValueError, match="bad"):
        list(nlp.pipe(["Go.", "Bad."]))
    failed = []
    nlp.set_error_handler(lambda name, _, docs, error: failed.append((name, docs[0].text)))
    assert [doc[0].dep_ for doc in nlp.pipe(["Go.", "Bad.", "Stop."])] == ["ROOT", "ROOT"]
    nlp("Bad.")
    assert failed == [("lexact", "Bad.")] * 2


def test_a_doc_has_the_triples_of_its_sentences(parser):
    text = "The cake  was eaten by the dog.\n\nAnn never buys shares and bonds. It is big. Go!"

    def plain(triple):
        return [part and part.text for part in (triple.subject, triple.object)], triple.negated

    triples = lexact.spacy.load()(text)._.triples
    expected = [triple for sentence in parser.parse(text) for triple in sentence.triples]
    assert list(map(plain, triples)) == list(map(plain, expected))
    assert [verb.idx for _, verb, _ in triples] == [triple.verb.start for triple in expected]
    assert any(triple.negated for triple in triples)
