"""Entities, triples and `until`, in the package, its tables, spaCy and Spark."""

import json
import pickle
from pathlib import Path

import lexact
import lexact.spacy
import lexact.spark
import pyarrow
import pytest
import spacy

TEXT = "Zoë Adams paid the bank $1.5 million on 3 May 2020. She hoped to rest."


@pytest.fixture(scope="module")
def finder():
    return lexact.Parser(entities=True, chunks=True, triples=True)


def test_the_package_gives_what_the_command_does(finder, command):
    expected = command(TEXT, "--entities", "--chunks", "--triples")
    sentences = pickle.loads(pickle.dumps(finder)).parse(TEXT)
    assert [json.loads(each.to_json()) for each in sentences] == expected
    for entity, keys in zip(sentences[0].entities, expected[0]["entities"], strict=True):
        assert entity.confidence == pytest.approx(keys.pop("confidence"), abs=1e-4)
        assert {key: getattr(entity, key) for key in keys} == keys
        assert TEXT[entity.start : entity.end] == entity.text
    assert [entity.value for entity in sentences[0].entities[-2:]] == [1_500_000, "2020-05-03"]


def test_entities_and_triples_are_pickled_whole(finder):
    first, second = finder.parse(TEXT)
    entities, [paid] = pickle.loads(pickle.dumps((first.entities, first.triples), 0))
    assert entities == first.entities and entities[-1].label == "DATE"
    assert paid == first.triples[0] and paid.recipient.text == "the bank"
    [when] = pickle.loads(pickle.dumps(paid.obliques))
    assert (when.preposition, when.text) == ("on", "3 May 2020")
    assert [triple.status for triple in second.triples] == ["fact", "unrealised"]


def test_an_older_pickle_of_a_triple_gains_the_new_parts():
    saved = Path(__file__).parent / "released/format-3.pickle"
    parser, sentence, triples = pickle.loads(saved.read_bytes())
    assert triples == sentence.triples and triples[-1].status == "unrealised"
    assert parser.parse("Go.")[0].words[0].deps


def test_a_table_has_rows_of_words_or_of_spans(finder):
    words = pyarrow.table(finder.table([TEXT]))
    assert words.schema.names[-3:] == ["entity", "chunk", "triples"]
    assert "B-MONEY" in words["entity"].to_pylist()
    price = pyarrow.table(finder.table(["", TEXT], rows="entities")).to_pylist()[-2]
    assert (price["text_index"], price["value"], price["unit"]) == (1, "1500000", "USD")
    facts = pyarrow.table(finder.table([TEXT], rows="triples"))
    assert facts["verb"].to_pylist() == ["pay", "hope", "rest"]
    with pytest.raises(ValueError, match="entities=True"):
        lexact.Parser().table([TEXT], rows="entities")


def test_until_leaves_out_the_later_stages(command):
    for until in ("words", "tags"):
        parser = lexact.Parser(until=until)
        found = [json.loads(each.to_json()) for each in parser.parse(TEXT)]
        assert found == command(TEXT, "--until", until)
        assert "head" not in pyarrow.table(parser.table([TEXT])).schema.names
        doc = lexact.spacy.load(until=until)(TEXT)
        assert len(list(doc.sents)) == 2 and not doc.has_annotation("DEP")
        assert doc.has_annotation("POS") == (until == "tags")
    for settings in ({"until": "trees"}, {"until": "tags", "triples": True}):
        with pytest.raises(ValueError, match="until"):
            lexact.Parser(**settings)


def test_spacy_gets_entities_beside_those_that_it_had(finder):
    doc = lexact.spacy.load(entities=True)(TEXT)
    own = [entity for sentence in finder.parse(TEXT) for entity in sentence.entities]
    assert [(e.text, e.label_, e._.value) for e in doc.ents] == [
        (e.text, e.label, e.value) for e in own
    ]
    assert doc._.triples[0].recipient.text == "the bank"
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "MONTH", "pattern": "May"}])
    nlp.add_pipe("lexact", config={"entities": True})
    assert [entity.label_ for entity in nlp(TEXT).ents][-2:] == ["MONEY", "MONTH"]


def test_spark_gives_a_row_for_each_entity(spark, finder):
    frame = spark.createDataFrame([(1, "It costs $5."), (2, "Go."), (3, None)], "id long, t string")
    rows = sorted(lexact.spark.parse(frame, "t", parser=finder, rows="entities").collect())
    found = [(row.id, row.label, row.error) for row in rows]
    assert found == [(1, "MONEY", None), (3, None, "the text is null")]
