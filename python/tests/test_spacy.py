import pickle

import pytest
import spacy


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
    doc = nlp(spacy.tokens.Doc(nlp.vocab, words, sent_starts=[True] + [False] * 7))
    assert (len(list(doc.sents)), doc[2].head.text) == (1, "love")


def test_blank_docs_and_pickled_pipelines(nlp):
    assert [len(doc) for doc in nlp.pipe(["", " \n"])] == [0, 1]
    assert pickle.loads(pickle.dumps(nlp))("Dogs bark.")[0].dep_ == "nsubj"
