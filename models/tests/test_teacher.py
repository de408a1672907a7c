"""The teacher's steps that need no PyTorch, with Lexact's own trees standing in for its labels."""

import gzip
import os
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from teacher import compose, conllu, questions, split, statements
from teacher.stock import Stock

TEXT = """The farmers sold the apples to Anna Weller. They will sell the pears. He has sold a pie.
She sells bread. The children waited for the bus. They will wait for the train. She waits here.
We met a sailor who knew the coast. I think so. You think that. He said it. They say so.
"""


@pytest.fixture
def labelled(tmp_path):
    (tmp_path / "text").mkdir()
    (tmp_path / "text/a.txt").write_text(TEXT * 20)
    split.split(tmp_path / "text", 10**6, os.environ["LEXACT"], tmp_path / "split")
    return tmp_path / "split"


def arcs(sentence):
    return {(w.form.lower(), w.relation, sentence[w.head - 1].form.lower()) for w in sentence}


def test_each_file_gives_an_equal_share_until_it_ends(tmp_path):
    (tmp_path / "long.txt").write_text("a b c d\n" * 2)
    (tmp_path / "short.txt.gz").write_bytes(gzip.compress(b"x y\n\n" * 5))
    taken = [line[0] for line in split.paragraphs(sorted(tmp_path.iterdir()))]
    assert "".join(taken) == "axxaxxx"


def test_a_finished_part_is_not_made_again(labelled):
    split.split(labelled.parent / "text", 10**6, "no-such-command", labelled)
    sentences = [*conllu.read(labelled / "0000.conllu")]
    assert conllu.text(sentences[0]) == "The farmers sold the apples to Anna Weller."


def test_most_sure_sentences_are_dropped_and_no_doubtful_one():
    sure, unsure = (b"1\tx\tLagType=NP|LagConf=%.2f\n\n" % chance for chance in (0.99, 0.6))
    assert split.doubtful(sure * 7 + unsure * 2 + sure) == sure + unsure * 2 + sure


def test_a_bad_line_is_named(tmp_path):
    (tmp_path / "bad.conllu").write_text("# text = a\n1\ta\n")
    with pytest.raises(SystemExit, match=r"bad.conllu:2: 2 columns"):
        [*conllu.read(tmp_path / "bad.conllu")]


def test_composed_sentences_keep_their_heads(labelled):
    stock = Stock(conllu.read(labelled / "0000.conllu"))
    asked = {
        conllu.text(sentence): arcs(sentence)
        for sentence in compose.attempts(stock, questions.object_question, 500)
    }
    assert {("bus", "obl", "wait"), ("for", "case", "bus"), ("did", "aux", "wait")} <= asked[
        "Which bus did the children wait for?"
    ]
    headlines = {conllu.text(each) for each in compose.attempts(stock, statements.headline, 500)}
    assert "Farmers Sell Apples to Anna Weller" in headlines


def test_every_composed_sentence_is_one_tree(labelled, tmp_path):
    compose.compose(labelled, tmp_path / "out")
    sentences = [each for path in (tmp_path / "out").iterdir() for each in conllu.read(path)]
    assert len(sentences) > 30
    for sentence in sentences:
        assert [word.relation for word in sentence if word.head == 0] == ["root"]
        for word in sentence:
            for _ in sentence:
                word = sentence[word.head - 1] if word.head else word
            assert word.head == 0
