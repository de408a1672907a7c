import pickle

import lexact
import pytest

ROWS = """\
1 The the DET DT _ 2 det _ _
2 cake cake NOUN NN Number=Sing 4 nsubj:pass _ _
3 was be AUX VBD _ 4 aux:pass _ _
4 eaten eat VERB VBN _ 0 root _ _
5 by by ADP IN _ 6 case _ _
6 Zoë Zoë PROPN NNP _ 4 obl:agent _ _
7 and and CCONJ CC _ 8 cc _ _
8 me I PRON PRP _ 6 conj _ _
"""


@pytest.fixture
def sentence():
    return lexact.read_conllu(ROWS.replace(" ", "\t"))[0]


def forms(words):
    return " ".join(map(str, words))


def test_words_know_their_neighbours(sentence):
    root, zoe = sentence.root, sentence.words[5]
    assert list(sentence) == sentence.words
    assert (root.parent, zoe.parent, zoe.sentence) == (None, root, sentence)
    assert forms(root.children) == "cake was Zoë"
    assert forms(zoe.subtree) == zoe.span.text == "by Zoë and me"
    assert forms(sentence.words[6].ancestors) == "me Zoë eaten"
    assert [sentence.words[1].feature(name) for name in ["Number", "Case"]] == ["Sing", None]


def test_equal_things_hash_alike_even_after_pickling(sentence, parser):
    things = [sentence, *sentence, *sentence.noun_chunks, *sentence.triples]
    assert len(set(things)) == len(things)
    assert set(pickle.loads(pickle.dumps(things))) == set(things)
    first, second = parser.parse("Dogs bark. Dogs bark.")
    assert first.root != second.root != "bark"


def test_spans_index_the_text(parser):
    text = "🎉 Yes. The  old\ndog chased Zoë."
    chunk, _ = parser.parse(text)[-1].noun_chunks
    assert chunk.text == str(chunk) == text[chunk.start : chunk.end] == "The  old\ndog"
    assert (chunk.root.form, len(chunk), list(chunk)) == ("dog", 3, chunk.words)


def test_a_span_by_its_ids(sentence):
    assert sentence.span(1, 2) == sentence.noun_chunks[0]
    with pytest.raises(ValueError, match="no words 8 to 9"):
        sentence.span(8, 9)


def test_triples_unpack(sentence):
    assert [forms(triple) for triple in sentence.triples] == [
        "Zoë eaten The cake",
        "me eaten The cake",
    ]
    triple = sentence.triples[0]
    assert (triple.subject.root.id, triple.verb.lemma, triple.negated) == (6, "eat", False)


def test_a_treebanks_tree_can_be_enhanced(sentence):
    assert sentence.enhanced().words[7].deps == [
        {"head": 4, "deprel": "obl:agent"},
        {"head": 6, "deprel": "conj:and"},
    ]
    assert sentence.words[7].deps == []


def test_patterns(sentence):
    pattern = lexact.Pattern("{upos:VERB} >/nsubj.*/ {}=what [>obj {}=absent | >aux:pass {}]")
    [match] = pickle.loads(pickle.dumps(pattern)).find(sentence)
    assert (match.word, forms(match.words)) == (sentence.root, "cake was eaten")
    assert match.named == {"what": match["what"]} == {"what": sentence.words[1]}
    assert pickle.loads(pickle.dumps(match)) == match
    assert pattern.is_match(sentence) and not lexact.Pattern("{} >obj {}").is_match(sentence)
    with pytest.raises(KeyError, match="absent"):
        match["absent"]
    with pytest.raises(lexact.PatternError, match=r"(?s)no attribute `pso`.* \^\^\^$"):
        lexact.Pattern("{pso:NN}")
    with pytest.raises(ValueError, match="million steps"):
        lexact.Pattern("{$}" + "".join(f" >> {{}}=w{n}" for n in range(20))).find(sentence)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_every_protocol_of_pickle_works(sentence, parser, paper, protocol):
    def copy(value):
        return pickle.loads(pickle.dumps(value, protocol))

    pattern = lexact.Pattern("{} >det {}=article")
    parts = [
        sentence,
        sentence.root,
        sentence.noun_chunks,
        sentence.triples,
        pattern.find(sentence),
    ]
    assert all(parts) and copy(parts) == parts
    assert copy(pattern).find(sentence) == pattern.find(sentence)
    assert copy(parser).parse("Go!") == parser.parse("Go!")
    assert copy(lexact.Grammar.load(paper)).check() == lexact.Grammar.load(paper).check()


def test_pickled_parts_share_their_sentence(parser):
    sentence = parser.parse_words(["dogs", "and", "cats", ","] * 100)
    parts = [*sentence, *sentence.noun_chunks, *(word.span for word in sentence)]
    pickled = pickle.dumps(parts)
    assert len(pickled) < 2 * len(pickle.dumps(sentence))
    first, *others = pickle.loads(pickled)[: len(sentence)]
    assert all(word.sentence is first.sentence for word in others) and first.sentence == sentence
