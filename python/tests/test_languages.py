"""Portuguese and Japanese, from their installed packages."""

import importlib.metadata
import pickle
import subprocess

import lexact
import lexact.spacy
import lexact.spark
import pytest
import spacy

TEXTS = {
    "pt": "O gato dormiu no jardim da vizinha.  Vende-se uma casa.",
    "ja": "ＡＢＣ社は東京でｺｰﾋｰを売った。雨が降る。",
}


@pytest.mark.parametrize("name", ["pt", "ja", "en-large"])
def test_each_model_is_a_package_with_its_credits(name):
    files = {file.name for file in importlib.metadata.files(f"lexact-model-{name}")}
    assert {f"{name}.model", "LICENSE-MODEL"} <= files
    assert lexact.Parser(model=name).language == name[:2]


@pytest.mark.parametrize("code", TEXTS)
def test_a_sentence_is_what_the_command_gives_also_after_pickling(code, installed_command):
    sentences = lexact.Parser(model=code).parse(TEXTS[code])
    command = [installed_command, "parse", "--model", code, "--output", "conllu"]
    printed = subprocess.check_output(command, input=TEXTS[code].encode()).decode()
    assert lexact.to_conllu(pickle.loads(pickle.dumps(sentences))) == printed


@pytest.mark.parametrize("code", TEXTS)
def test_a_spacy_pipeline_keeps_the_text_and_has_a_tree_for_each_sentence(code):
    nlp = lexact.spacy.load(code)
    doc = nlp(TEXTS[code])
    assert (nlp.lang, doc.text) == (code, TEXTS[code])
    sentences = lexact.Parser(model=code).parse(TEXTS[code])
    roots = [word.lemma for each in sentences for word in each if word.head == 0]
    assert [each.root.lemma_ for each in doc.sents] == roots
    assert all(chunk.text in TEXTS[code] for chunk in doc.noun_chunks)


def test_a_contraction_is_one_spacy_token():
    own = spacy.blank("pt")
    own.add_pipe("lexact", config={"model": "pt"})
    for nlp in (lexact.spacy.load("pt"), own):
        token = nlp("O gato dormiu no jardim.")[3]
        assert (token.text, token.dep_, token.head.text) == ("no", "case", "jardim")


def test_spark_takes_a_models_name(spark):
    frame = spark.createDataFrame([(TEXTS["ja"],)], "text string")
    forms = [row.form for row in lexact.spark.parse(frame, model="ja").collect()]
    assert forms == [w.form for each in lexact.Parser(model="ja").parse(TEXTS["ja"]) for w in each]
    with pytest.raises(ValueError, match="not both"):
        lexact.spark.parse(frame, parser=lexact.Parser(), model="ja")


def test_the_wheels_command_trains(tmp_path, installed_command):
    treebank, model = tmp_path / "trees.conllu", tmp_path / "own.model"
    sentences = lexact.Parser(model="pt").parse(f"{TEXTS['pt']} " * 10)
    treebank.write_text(lexact.to_conllu(sentences), encoding="utf-8")
    flags = ["--language", "gl", "--units", "64", "--epochs", "2", "--out", model]
    subprocess.run([installed_command, "train", treebank, *flags], check=True)
    assert lexact.Parser(model=model).language == "gl"
