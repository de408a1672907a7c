import pickle
import shutil

import pytest
import spacy
from spacy.tokens import Doc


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
