import lexact
import pytest


def test_generated_sentences_are_distinct_seeded_and_parsed(paper):
    grammar = lexact.Grammar.load(paper)
    sentences = grammar.generate(20, max_words=6, seed=1)
    assert len(set(sentences)) == 20
    assert sentences == grammar.generate(20, max_words=6, seed=1) != grammar.generate(20, seed=2)
    assert all(len(grammar.parse(sentence)[0].words) <= 6 for sentence in sentences)
    assert grammar.fuzz(200) is None


def test_fuzzing_refutes_the_claim():
    grammar = lexact.Grammar(lexact.fuzz(300))
    certified, report = grammar.check()
    assert not certified and "(Definition 3): yes" in report
    with pytest.raises(lexact.Rejected):
        grammar.parse(grammar.fuzz())


def test_a_grammar_with_no_sentence_is_refused():
    grammar = lexact.Grammar("primitive S A\nstart S\nword go : S/A")
    assert not grammar.check()[0]
    for attempt in (grammar.generate, grammar.fuzz):
        with pytest.raises(ValueError, match="no sentence"):
            attempt()
