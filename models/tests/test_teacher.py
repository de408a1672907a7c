"""The teacher's steps that need no PyTorch, with Lexact's own trees standing in for its labels."""

import gzip
import itertools
import os
import sys
from pathlib import Path

import numpy as np
import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))

from teacher import (
    comparisons,
    compose,
    conllu,
    mend,
    names,
    questions,
    rearranged,
    signs,
    split,
    statements,
    trees,
)
from teacher.stock import Stock

TEXT = """The farmers sold the apples to Anna Weller. They will sell the pears. He has sold a pie.
She sells bread today. The children waited for the bus. They will wait for the train. She waits here.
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


def test_signs_follow_the_tree_and_are_checked_against_a_treebank(labelled, tmp_path):
    sentence = next(conllu.read(labelled / "0000.conllu"))
    sentence[1].relation += ":outer"
    sentence[3].head = 2
    conllu.write(tmp_path / "gold.conllu", [sentence])
    [words] = signs.checked(signs.Student(os.environ["LEXACT"]), tmp_path / "gold.conllu")
    assert [word.form for word in words if word.chance == 0] == ["the"]
    to, anna = words[5:7]
    assert (to.labels, to.links, anna.links) == (["case", "ADP", "IN"], [6, 6, 4, 6], [2, 5, 5, 7])
    signs.write(tmp_path / "part.jsonl", [words])
    assert signs.read(tmp_path / "part.jsonl") == [words]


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


def is_tree(heads):
    for word in range(len(heads)):
        for _ in heads:
            word = heads[word]
        if word:
            return False
    return True


def test_the_projective_tree_is_the_best_of_all_that_have_no_crossing():
    every = [[0, *heads] for heads in itertools.product(range(6), repeat=5)]
    every = [heads for heads in every if is_tree(heads) and not trees.has_crossing(heads)]
    assert len(every) == 273
    for seed in range(20):
        scores = np.random.default_rng(seed).normal(size=(6, 6))
        totals = [scores[range(1, 6), heads[1:]].sum() for heads in every]
        assert trees.best_projective(scores) == every[np.argmax(totals)]


@pytest.mark.parametrize(
    ("gain", "is_mark", "head"), [(2, False, 1), (0.5, False, 2), (2, True, 2)]
)
def test_an_arc_crosses_only_if_a_word_gains_enough(gain, is_mark, head):
    scores = np.full((4, 4), -9.0)
    scores[1, 2], scores[2, 0], scores[3, 2], scores[3, 1] = 0, 0, 0, gain
    assert trees.likeliest(scores, [False, False, False, is_mark]) == [0, 2, 0, head]


def tagged(text):
    rows = (word.split("/") for word in text.split())
    return [conllu.Word(f, "_", upos, xpos, "_", int(head), r) for f, upos, xpos, head, r in rows]


def test_what_follows_than_goes_to_the_comparative():
    sentence = tagged(
        "Buy/VERB/VB/0/root more/ADJ/JJR/3/amod figs/NOUN/NNS/1/obj than/ADP/IN/5/case "
        "plums/NOUN/NNS/3/nmod"
    )
    assert mend.mended(sentence)
    assert ("plums", "obl", "more") in arcs(sentence)


def test_a_report_inside_speech_becomes_an_aside():
    sentence = tagged(
        "Go/VERB/VB/4/ccomp ,/PUNCT/,/7/punct she/PRON/PRP/4/nsubj said/VERB/VBD/0/root "
        "rising/VERB/VBG/4/ccomp or/CCONJ/CC/7/cc stay/VERB/VB/4/ccomp"
    )
    assert mend.mended(sentence)
    assert [(word.head, word.relation) for word in sentence] == [
        *[(0, "root"), (4, "punct"), (4, "nsubj"), (1, "parataxis")],
        *[(4, "advcl"), (7, "cc"), (1, "conj")],
    ]


def test_an_impossible_tree_is_dropped():
    assert not mend.mended(tagged("Jo/PROPN/NNP/2/flat Lee/PROPN/NNP/0/root"))
    assert not mend.mended(tagged("I/PRON/PRP/3/nsubj we/PRON/PRP/3/nsubj go/VERB/VBP/0/root"))


def test_what_follows_the_second_as_goes_to_the_adjective():
    sentence = tagged(
        "Buy/VERB/VB/0/root as/ADV/RB/3/advmod many/ADJ/JJ/4/amod figs/NOUN/NNS/1/obj "
        "as/SCONJ/IN/7/mark you/PRON/PRP/7/nsubj like/VERB/VBP/1/advcl"
    )
    assert mend.mended(sentence)
    assert ("like", "advcl", "many") in arcs(sentence)


def test_a_composed_comparison_crosses_its_noun(labelled):
    stock = Stock(conllu.read(labelled / "0000.conllu"))
    for kind in (comparisons.sameness, comparisons.equality, comparisons.inequality):
        sentences = [*compose.attempts(stock, kind, 50)]
        assert sentences
        assert all(map(compose.has_crossing, sentences))


def test_a_clause_moves_past_a_short_predicate_and_keeps_its_head():
    sentence = tagged(
        "Men/NOUN/NNS/5/nsubj who/PRON/WP/3/nsubj knew/VERB/VBD/1/acl:relcl us/PRON/PRP/3/obj "
        "came/VERB/VBD/0/root"
    )
    moved = rearranged.postponed(sentence)
    assert conllu.text(moved) == "Men came who knew us"
    assert ("knew", "acl:relcl", "men") in arcs(moved)
    with pytest.raises(LookupError):
        rearranged.postponed(moved)


def test_only_sentences_that_may_have_a_gap_are_kept():
    plain, compared, stranded = (
        b"1\t%s\tLagType=%s\n\n" % row
        for row in [(b"x", b"NP"), (b"than", b"NP"), (b"at", b"XP&{marker,hole}")]
    )
    assert split.displaced(plain + compared + plain + stranded) == compared + stranded


def test_names_are_exported_and_short_sentences_shown_again_with_others(tmp_path):
    def sentence(*tagged):
        return [conllu.Word(form, xpos="NN", entity=tag) for form, tag in tagged]

    first = sentence(("in", "O"), ("New", "B-LOC"), ("York", "I-LOC"))
    conllu.write(tmp_path / "a.conllu", [first, sentence(("Rome", "B-LOC"), ("fell", "O"))] * 9)
    assert names.spans(next(conllu.read(tmp_path / "a.conllu"))) == {(1, 2, "LOC")}
    names.export(tmp_path, tmp_path / "out.iob2")
    blocks = (tmp_path / "out.iob2").read_text().strip().split("\n\n")
    assert len(blocks) == 36 and "New\tB-LOC\nYork\tI-LOC\nfell\tO" in blocks
