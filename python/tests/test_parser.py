import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import lexact
import pytest
import spacy

STICK = "I hit the man with a stick."
TEXT = "Zoë can’t come 🎉 today.\n\nThe dogs barked at her. Nobody knew why."


@pytest.mark.parametrize("enhanced", [False, True])
def test_words_have_the_fields_of_the_commands_json(command, enhanced):
    sentences = lexact.Parser(enhanced=enhanced).parse(TEXT)
    expected = command(TEXT, *["--enhanced"] * enhanced)
    assert ("deps" in expected[0]["words"][0]) == enhanced
    assert [sentence.text for sentence in sentences] == [each["text"] for each in expected]
    for sentence, each in zip(sentences, expected, strict=True):
        for word, fields in zip(sentence.words, each["words"], strict=True):
            assert {key: getattr(word, key) for key in fields} == fields
            assert fields.items() <= word.to_dict().items()
            assert TEXT[word.start : word.end] == word.form


def test_confidence_is_given_only_if_asked_for(parser, command):
    [plain] = parser.parse(STICK)
    assert (plain.confidence, plain.words[0].confidence) == (None, None)
    asked = pickle.loads(pickle.dumps(lexact.Parser(confidence=True)))
    [sentence] = pickle.loads(pickle.dumps(asked.parse(STICK)))
    [expected] = command(STICK, "--confidence")
    assert [each.confidence for each in [sentence, *sentence]] == pytest.approx(
        [each["confidence"] for each in [expected, *expected["words"]]], abs=1e-3
    )


def test_batches_and_threads_change_nothing(parser):
    texts = [TEXT, "", STICK + " " * 40_000, "Go."] * 3
    expected = [parser.parse(text) for text in texts]
    assert parser.parse_batch(iter(texts), threads=3) == expected
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(parser.parse, texts)) == expected


def test_the_callers_own_words_and_sentences(parser):
    assert [word.head for word in parser.parse_words(["I", "love", "New York"]).words] == [2, 0, 2]
    assert len(parser.parse_line("Stop. Don't move.")) == 1
    conllu = lexact.to_conllu(parser.parse(TEXT))
    assert lexact.to_conllu(lexact.read_conllu(conllu)) == conllu
    assert lexact.to_conllu(parser.parse_conllu(conllu)) == conllu


def test_readings_raising_and_lowering():
    parser = lexact.Parser(kernel=True)
    [kernel] = parser.parse(STICK)
    raised = parser.raise_(kernel, 7)
    assert [(each.words[6].head, each.words[6].deprel) for each in [kernel, raised]] == [
        (4, "nmod"),
        (2, "obl"),
    ]
    assert parser.lower(raised, 7) == kernel
    assert (parser.attachments(kernel, 7), parser.count_readings(kernel)) == ([4, 2], 2)
    assert sum(each.words[6].probability for each in parser.readings(kernel)) == pytest.approx(1)
    with pytest.raises(lexact.MoveError, match="no higher head"):
        parser.raise_(raised, 7)


def test_a_sentence_read_back_keeps_its_readings(parser):
    [sentence] = lexact.read_conllu(parser.parse(STICK)[0].to_conllu())
    assert sorted(each.words[6].head for each in parser.readings(sentence)) == [2, 4]


def test_left_modifiers_and_types_can_vary_too(parser):
    grammar = lexact.Grammar("primitive N\nstart N\nword old : →N\nword a b : N\nword of : N\\(→N)")
    [kernel] = grammar.parse("old a of b")
    assert [each.heads[0] for each in kernel.readings(left=True)] == [2, 4]
    assert (kernel.count_readings(), kernel.count_readings(left=True)) == (1, 2)
    [sentence] = parser.parse("Flying planes can be dangerous.")
    assert len(parser.readings(sentence, left=True)) == parser.count_readings(sentence, left=True)
    retyped = parser.readings(sentence, retype=True)
    assert len({tuple(word.type for word in each) for each in retyped}) > 1


def test_parsing_around_what_is_known(parser):
    [sentence] = parser.parse(STICK)
    for head in [2, 4]:
        mended, unmet = parser.parse_around(sentence, heads={7: head}, upos={4: "NOUN"})
        assert (mended.words[6].head, unmet) == (head, [])
    _, unmet = parser.parse_around(sentence, deprels={1: "odd"}, xpos={1: "PRP"})
    assert unmet == ["word 1 has relation odd"]
    with pytest.raises(ValueError, match="type of word 1"):
        parser.parse_around(sentence, types={1: "(("})


def test_pickles_of_the_first_release_load_whole():
    saved = pickle.loads((Path(__file__).parent / "released/0.1.0.pickle").read_bytes())
    assert saved["sentence"].to_json() == saved["sentence_json"]
    assert saved["treebank"].to_conllu() == saved["treebank_conllu"]
    assert saved["word"] == saved["sentence"].words[6]
    assert saved["parser"].lower(saved["sentence"], 7).words[6].head == 4
    heads = [saved[key].parse(STICK)[0].words[6].head for key in ["parser", "kernel_parser"]]
    assert heads == [2, 4]
    assert saved["grammar"].parse("go")[0].types == ["S"]
    assert saved["component"](spacy.blank("en")(STICK))[6].head.text == "hit"


def test_pickles_of_format_2_load_whole():
    saved = pickle.loads((Path(__file__).parent / "released/format-2.pickle").read_bytes())
    assert [sentence.to_json() for sentence in saved["sentences"]] == saved["json"]
    assert saved["sentences"][1].words[0].confidence is not None


def test_pickles_carry_contents_not_paths(tmp_path):
    lexicon = tmp_path / "words.lexicon"
    lexicon.write_text("governs read : about", encoding="utf-16")
    parser = lexact.Parser(lexicon=lexicon)
    lexicon.unlink()
    copy = pickle.loads(pickle.dumps(parser))
    text = "He read a book about the war."
    [sentence] = pickle.loads(pickle.dumps(copy.parse(text)))
    assert [sentence] == parser.parse(text) != lexact.Parser().parse(text)
    assert pickle.loads(pickle.dumps(sentence.words[6])).head == 2
    assert copy.lower(sentence, 7).words[6].head == 4


def test_notebooks_get_a_picture(parser):
    picture = ElementTree.fromstring(parser.parse_words(["<b>", "&", "barks"])._repr_svg_())
    assert {"<b>", "&", "barks"} <= set(picture.itertext())


def test_grammar_files(paper):
    grammar = pickle.loads(pickle.dumps(lexact.Grammar.load(paper)))
    [kernel] = grammar.parse("I_1 saw_1 a_1 girl_1 with_1 a_1 telescope_1")
    assert (kernel.heads, kernel.types[1]) == ([2, 0, 4, 2, 4, 7, 5], "VP/NP")
    assert [each.heads[4] for each in kernel.readings()] == [4, 2]
    assert kernel.raise_(5).lower(5).heads == kernel.heads
    [long] = grammar.parse(["I_1", "saw_1", "girl_1"] + ["with_1", "telescope_1"] * 39)
    assert long.count_readings() == 2622127042276492108820
    assert grammar.check()[0]
    with pytest.raises(lexact.Rejected, match="word 3"):
        grammar.parse("I_1 saw_1 saw_1")


def test_bad_input_is_named(parser, paper, tmp_path):
    with pytest.raises(ValueError, match=r"paper\.lag: this is not a Lexact model"):
        lexact.Parser(model=paper)
    with pytest.raises(lexact.GrammarError, match=r"paper\.lag:\d+:1"):
        lexact.Parser(lexicon=paper)
    with pytest.raises(FileNotFoundError, match="absent"):
        lexact.Grammar.load(tmp_path / "absent")
    with pytest.raises(ValueError, match="word 2 is empty"):
        parser.parse_words(["a", ""])
    with pytest.raises(TypeError, match="not one"):
        parser.parse_batch("one text")
    with pytest.raises(ValueError, match="not a packed sentence"):
        lexact.Sentence(b"\x01")
