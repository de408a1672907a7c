"""Kinds of text that leave words out: recipes, captions, clinical notes and shoppers' messages."""

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, finished, new, subtree, top, without_articles
from teacher.statements import has_object, inflect, is_intransitive, shortened
from teacher.stock import Stock

IMPERATIVE = "Mood=Imp|VerbForm=Fin"
PLACES = ("in", "in", "on", "on", "at", "with", "near", "under", "behind")
BEFORE_THINGS = ("DET", "ADJ", "NOUN")
THEN = ("and", "and", ", then", ", and")


def phrase_of(head: Node, words: Phrase) -> Phrase:
    """Those of the words that are in the phrase of `head`."""
    inside = set(subtree(head))
    return [node for node in words if node in inside]


def prepositional(stock: Stock, head: Node, relation: str, forms: tuple[str, ...]) -> Phrase:
    """A phrase with one of these prepositions that ends in its noun."""
    noun = stock.noun(lambda words: words[0].word.upos == "DET" and top(words) is words[-1])
    preposition = new(stock.chance.choice(forms), "ADP", "IN")
    return [preposition.attach(top(noun).attach(head, relation), "case"), *noun]


def comma(before: Phrase, head: Node) -> Node:
    """A comma that follows these words."""
    before[-1].word.space_after = False
    return new(",", "PUNCT", ",").attach(head, "punct")


def recipe_step(stock: Stock) -> Sentence:
    """`Flour board with care and wipe it dry.`, whose verb may be any noun."""
    clause = stock.clause(lambda each: has_object(each) and each.rest[0].word.upos in BEFORE_THINGS)
    if not all(node.word.form.islower() for node in clause.rest):
        raise LookupError("with a name it would read as a heading")
    inflect(stock, clause.verb, "VB", IMPERATIVE)
    words = [clause.verb, *without_articles(clause.rest)]
    second = stock.clause(lambda each: each.verb.below("obj"))
    inflect(stock, second.verb.attach(clause.verb, "conj"), "VB", IMPERATIVE)
    if stock.chance.random() < 0.6:
        clause.verb.word.form = stock.chance.choice(stock.short_nouns)
    if stock.chance.random() < 0.6:
        thing = second.verb.below("obj")[0]
        left_out = set(subtree(thing)) - {thing}
        second.rest = [node for node in second.rest if node not in left_out]
        is_plural = "Plur" in clause.verb.below("obj")[0].word.feats
        feats = "Number=Plur" if is_plural else "Gender=Neut|Number=Sing"
        feats = f"Case=Acc|{feats}|Person=3|PronType=Prs"
        thing.word = new("them" if is_plural else "it", "PRON", "PRP", feats).word
        thing.word.relation = "obj"
    for form in stock.chance.choice(THEN).split():
        if form == ",":
            words.append(comma(words, second.verb))
        elif form == "and":
            words.append(new(form, "CCONJ", "CC").attach(second.verb, "cc"))
        else:
            words.append(new(form, "ADV", "RB", "PronType=Dem").attach(second.verb, "advmod"))
    return finished([*words, second.verb, *second.rest], ".")


def caption(stock: Stock) -> Sentence:
    """`A girl in a field laughing.`"""
    subject = stock.noun(lambda words: words[0].word.form in ("a", "an") and len(words) <= 3)
    place = prepositional(stock, top(subject), "nmod", PLACES)
    is_bare = stock.chance.random() < 0.7
    clause = shortened(stock, stock.clause(is_intransitive if is_bare else has_object))
    inflect(stock, clause.verb.attach(top(subject), "acl"), "VBG", "Tense=Pres|VerbForm=Part")
    return finished([*subject, *place, clause.verb, *clause.rest], ".")


def finding(stock: Stock) -> Sentence:
    """`Depth of wound unchanged.`"""
    subject = without_articles(stock.noun(lambda words: top(words).below("nmod", "compound")))
    adjective = new(stock.chance.choice(stock.predicates), "ADJ", "JJ", "Degree=Pos")
    top(subject).attach(adjective, "nsubj")
    return finished([*subject, adjective], ".")


def brand(stock: Stock) -> Sentence:
    """`we need anna bell shoes`, with no capital to show the name."""
    clause = stock.clause(lambda each: has_object(each) and len(each.subject) == 1)
    goods = stock.noun(lambda words: top(words).word.xpos == "NNS")
    noun = top(goods).attach(clause.verb, "obj")
    first, last = (
        new(form, "PROPN", "NNP", "Number=Sing") for form in stock.chance.choice(stock.full_names)
    )
    last.attach(first.attach(noun, "compound"), "flat")
    words = [*clause.subject, *clause.auxiliaries, clause.verb, first, last, noun]
    sentence = finished(words, "")
    for word in sentence:
        word.form = word.form if word.form == "I" else word.form.lower()
    return sentence


def invitation(stock: Stock) -> Sentence:
    """`Come dance with us.`"""
    clause = stock.clause(lambda each: each.rest and each.rest[0].word.upos in ("ADP", "DET"))
    verb = new(stock.chance.choice(("come", "go")), "VERB", "VB", IMPERATIVE)
    inflect(stock, clause.verb.attach(verb, "xcomp"), "VB", "VerbForm=Inf")
    return finished([verb, clause.verb, *clause.rest], ".")
