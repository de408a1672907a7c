"""Comparisons, whose second part belongs to an adjective on the far side of a noun."""

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, finished, new, subtree, top
from teacher.questions import DO
from teacher.statements import has_object
from teacher.stock import Stock

EXPECTING = ("expect", "think", "hope", "like", "want", "need", "imagine", "suppose", "wish")


def echo(stock: Stock) -> Phrase:
    """`we did`, `the others will` or `you might think`: a clause that leaves the rest unsaid."""
    clause = stock.clause(lambda clause: len(clause.subject) <= 3)
    verb, word = clause.verb, clause.verb.word
    if clause.auxiliaries:
        first = clause.auxiliaries[0]
        if first.word.xpos == "MD" and stock.chance.random() < 0.7:
            verb.word = new(stock.chance.choice(EXPECTING), "VERB", "VB", "VerbForm=Inf").word
            return [*clause.subject, first, verb]
        verb.word = first.word
    elif stock.chance.random() < 0.7:
        word.form, word.upos = DO[word.xpos], "AUX"
    verb.word.space_after = True
    return [*clause.subject, verb]


def standard(stock: Stock, marker: str, head: Node, *, is_clause: bool) -> Phrase:
    """What a thing is compared with, after `as` or `than`."""
    phrase = echo(stock) if is_clause else stock.clause().subject
    upos, relation, own = ("SCONJ", "mark", "advcl") if is_clause else ("ADP", "case", "obl")
    return [new(marker, upos, "IN").attach(top(phrase).attach(head, own), relation), *phrase]


def around_object(stock: Stock) -> tuple[Phrase, Node, Phrase]:
    """The words of a clause before its object, the object's noun, and the words after that."""
    clause = stock.clause(has_object)
    noun = clause.verb.below("obj")[0]
    if noun.word.upos != "NOUN":
        raise LookupError("a name has no degree")
    words, phrase = clause.words, set(subtree(noun))
    start = min(at for at, node in enumerate(words) if node in phrase)
    after = words[words.index(noun) + 1 :]
    return words[:start], noun, after if len(after) <= 5 else []


def adjective(stock: Stock, xpos: str, noun: Node) -> Node:
    """A plain or comparative adjective on the noun."""
    form = stock.chance.choice(stock.adjectives[xpos])
    return new(form, "ADJ", xpos, "Degree=" + ("Cmp" if xpos == "JJR" else "Pos")).attach(
        noun, "amod"
    )


def article(following: Node, noun: Node) -> Phrase:
    """`a` or `an` before a word, if the noun is singular."""
    form = "an" if following.word.form[0] in "aeiou" else "a"
    determiner = new(form, "DET", "DT", "Definite=Ind|PronType=Art").attach(noun, "det")
    return [determiner] if noun.word.xpos == "NN" else []


def sameness(stock: Stock) -> Sentence:
    """`They use the same road as we did.`"""
    before, noun, after = around_object(stock)
    the = new("the", "DET", "DT", "Definite=Def|PronType=Art").attach(noun, "det")
    same = new("same", "ADJ", "JJ", "Degree=Pos").attach(noun, "amod")
    second = standard(stock, "as", same, is_clause=True)
    return finished([*before, the, same, noun, *after, *second], ".")


def equality(stock: Stock) -> Sentence:
    """`She wrote as long a letter as you would expect.`, or `We sold as many pies as they did.`"""
    before, noun, after = around_object(stock)
    degree = adjective(stock, "JJ", noun)
    if noun.word.xpos == "NNS":
        degree.word.form = "many"
    first = new("as", "ADV", "RB").attach(degree, "advmod")
    second = standard(stock, "as", degree, is_clause=stock.chance.random() < 0.6)
    return finished([*before, first, degree, *article(noun, noun), noun, *after, *second], ".")


def inequality(stock: Stock) -> Sentence:
    """`He found a cheaper room in town than the hotel.`, or `... more useful tools than we did.`"""
    before, noun, after = around_object(stock)
    is_plain = stock.chance.random() < 0.3
    degree = adjective(stock, "JJ" if is_plain else "JJR", noun)
    words = [degree]
    if is_plain:
        more = new(stock.chance.choice(("more", "more", "less")), "ADV", "RBR", "Degree=Cmp")
        words.insert(0, more.attach(degree, "advmod"))
    second = standard(stock, "than", degree, is_clause=stock.chance.random() < 0.4)
    return finished([*before, *article(words[0], noun), *words, noun, *after, *second], ".")
