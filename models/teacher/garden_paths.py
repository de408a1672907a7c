"""Kinds of sentence whose first words invite the wrong tree."""

from teacher.conllu import Sentence
from teacher.notes import comma, phrase_of, prepositional
from teacher.phrases import Node, Phrase, finished, new, top, without_articles
from teacher.questions import be, believing, reporting
from teacher.statements import (
    PASSIVE,
    agree,
    give_subject,
    has_noun_subject,
    has_object,
    inflect,
    is_intransitive,
    said_of,
    shortened,
    simple,
)
from teacher.stock import Clause, Stock

FRONTED = ("after", "at", "before", "during", "in", "in", "on", "since", "under", "without")
MODALS = ("can", "could", "may", "might", "will", "would")
CAUSING = ("keep", "leave", "make", "make", "find", "get")
LEARNING = ("say", "see", "hear", "find", "learn", "notice", "decide", "feel", "know", "admit")


def bare_plural(stock: Stock) -> Phrase:
    """A plural noun with nothing before or after it."""
    noun = top(stock.noun(lambda words: top(words).word.xpos == "NNS"))
    noun.word.space_after, noun.children = True, []
    return [noun]


def conjunction(verb: Node) -> Node:
    """The `and` of a second verb."""
    return new("and", "CCONJ", "CC").attach(verb, "cc")


def described(stock: Stock, subject: Phrase) -> Phrase:
    """`is` or the like, and an adjective that is said of the subject."""
    adjective = new(stock.chance.choice(stock.predicates), "ADJ", "JJ", "Degree=Pos")
    copula = be(stock, "AUX", top(subject)).attach(adjective, "cop")
    top(subject).attach(adjective, "nsubj")
    return [copula, adjective]


def passive(stock: Stock, subject: Phrase, with_get: bool) -> Phrase:
    """An auxiliary, and a participle with its adverbials."""
    clause = stock.clause(has_object)
    thing = phrase_of(clause.verb.below("obj")[0], clause.rest)
    inflect(stock, clause.verb, "VBN", PASSIVE)
    auxiliary = be(stock, "AUX", top(subject).attach(clause.verb, "nsubj:pass"))
    if with_get:
        auxiliary.word.form = {"VBZ": "gets", "VBP": "get", "VBD": "got"}[auxiliary.word.xpos]
    rest = [node for node in clause.rest if node not in thing]
    return [auxiliary.attach(clause.verb, "aux:pass"), clause.verb, *rest]


def fronted_phrase(stock: Stock) -> Sentence:
    """`During the war prices rose.`, with no comma."""
    subject, draw = bare_plural(stock), stock.chance.random()
    if draw < 0.5:
        words = said_of(stock, subject)
    else:
        rest = described(stock, subject) if draw < 0.8 else passive(stock, subject, False)
        words = [*subject, *rest]
    return finished([*prepositional(stock, top(words), "obl", FRONTED), *words], ".")


def compound_subject(stock: Stock) -> Sentence:
    """`The bus lane ends at the bridge.`"""
    subject = stock.noun(lambda words: top(words).below("compound") and words[-1].word.xpos == "NN")
    return finished(give_subject(stock, stock.clause(lambda each: each.rest), subject).words, ".")


def open_apposition(stock: Stock) -> Sentence:
    """`Gray, a member of the board left early.`, with no second comma."""
    name = new(stock.chance.choice(stock.surnames), "PROPN", "NNP", "Number=Sing")
    role = stock.noun(lambda words: words[0].word.form in ("a", "an", "the") and len(words) <= 3)
    if top(role).word.xpos != "NN":
        raise LookupError("one person is not several")
    more = prepositional(stock, top(role).attach(name, "appos"), "nmod", ("of", "of", "for", "at"))
    rest = give_subject(stock, stock.clause(lambda each: each.rest), [name], "Past").words[1:]
    return finished([name, comma([name], top(role)), *role, *more, *rest], ".")


def distant_subject(stock: Stock) -> Sentence:
    """`The plan, which critics say is unfair, goes ahead.`"""
    phrase = stock.noun(lambda words: top(words) is words[-1])
    noun = top(phrase)
    pronoun = new(stock.chance.choice(("who", "which", "that")), "PRON", "WP", noun.word.feats)
    if stock.chance.random() < 0.6:
        below = described(stock, [pronoun])
    else:
        below = said_of(stock, [pronoun])[1:]
    pronoun.word.feats = "PronType=Rel"
    pronoun.word.xpos = "WP" if pronoun.word.form == "who" else "WDT"
    above = believing(stock, top(below))
    relative = [pronoun, *above.words, *below]
    above.verb.attach(noun, "acl:relcl")
    if pronoun.word.form != "that" and stock.chance.random() < 0.5:
        relative = [comma(phrase, above.verb), *relative, comma(relative, above.verb)]
    elif stock.chance.random() < 0.6:
        main = stock.clause(lambda each: each.verb.below("obj"))
        noun.attach(main.verb, "obj")
        return finished([*main.subject, *main.auxiliaries, main.verb, *phrase, *relative], ".")
    return finished(said_of(stock, [*phrase, *relative]), ".")


def own_object(stock: Stock) -> Sentence:
    """`The pipe may burst and flood the cellar.`, where only the second verb has an object."""
    lemma = stock.chance.choice(stock.intransitives)
    first, second = stock.clause(is_intransitive, lemma), shortened(stock, stock.clause(has_object))
    subject = stock.noun(lambda words: len(words) <= 3)
    if stock.chance.random() < 0.6:
        modal = new(stock.chance.choice(MODALS), "AUX", "MD", "VerbForm=Fin")
        before = [*subject, modal.attach(first.verb, "aux")]
        for verb in (first.verb, second.verb):
            inflect(stock, verb, "VB", "VerbForm=Inf")
    else:
        before, tense = subject, stock.chance.choice(("Past", "Pres"))
        for verb in (first.verb, second.verb):
            agree(stock, verb, top(subject), tense)
    top(subject).attach(first.verb, "nsubj")
    second.verb.attach(first.verb, "conj")
    return finished([*before, first.verb, conjunction(second.verb), second.verb, *second.rest], ".")


def listed_verbs(stock: Stock) -> Sentence:
    """`We buy, mend and sell clocks.`, none of which is an order."""
    form, person = stock.chance.choice((("I", "Sing|Person=1"), ("we", "Plur|Person=1")))
    pronoun = new(form, "PRON", "PRP", f"Case=Nom|Number={person}|PronType=Prs")
    first, *others = (stock.clause(has_object).verb for _ in range(stock.chance.choice((2, 3))))
    words = [pronoun.attach(first, "nsubj"), first]
    for verb in (first, *others):
        inflect(stock, verb, "VBP", f"Mood=Ind|Number={person}|Tense=Pres|VerbForm=Fin")
    for verb in others:
        link = conjunction(verb) if verb is others[-1] else comma(words, verb)
        words += [link, verb.attach(first, "conj")]
    goods = bare_plural(stock)
    return finished([*words, goods[0].attach(first, "obj")], ".")


def long_object(stock: Stock) -> Sentence:
    """`Keep the door leading to the yard shut.`"""
    phrase = stock.noun(lambda words: words[0].word.form == "the" and top(words) is words[-1])
    is_passive = stock.chance.random() < 0.6
    clause = stock.clause(lambda each: each.verb.below("obl" if is_passive else "obj"))
    rest = phrase_of(clause.verb.below("obl" if is_passive else "obj")[0], clause.rest)
    form = ("VBN", PASSIVE) if is_passive else ("VBG", "Tense=Pres|VerbForm=Part")
    inflect(stock, clause.verb.attach(top(phrase), "acl"), *form)
    verb = new(stock.chance.choice(CAUSING), "VERB", "VB", "Mood=Imp|VerbForm=Fin")
    top(phrase).attach(verb, "obj")
    adjective = new(stock.chance.choice(stock.predicates), "ADJ", "JJ", "Degree=Pos")
    return finished([verb, *phrase, clause.verb, *rest, adjective.attach(verb, "xcomp")], ".")


def bare_relative(stock: Stock) -> Sentence:
    """`Shops refuse coins tourists bring.`"""
    main, lower = simple(stock), stock.clause(has_object)
    if not has_object(main):
        raise LookupError("there is no object to say more of")
    thing = without_articles(stock.noun(lambda words: top(words) is words[-1]))
    relative = give_subject(stock, Clause([], [], lower.verb, []), bare_plural(stock))
    lower.verb.attach(top(thing).attach(main.verb, "obj"), "acl:relcl")
    return finished([*main.subject, main.verb, *thing, *relative.words], ".")


def second_main_verb(stock: Stock) -> Sentence:
    """`She saw that the door had no lock, and called the owner.`"""
    inner = stock.clause(has_noun_subject)
    outer, second = reporting(stock, LEARNING, inner.verb), stock.clause(lambda each: each.rest)
    if outer.verb.word.xpos != "VBD":
        raise LookupError("the present would not show whose the second verb is")
    inflect(stock, second.verb.attach(outer.verb, "conj"), "VBD", outer.verb.word.feats)
    words = [*outer.words, new("that", "SCONJ", "IN").attach(inner.verb, "mark"), *inner.words]
    link = [comma(words, second.verb), conjunction(second.verb)]
    return finished([*words, *link, second.verb, *second.rest], ".")


def get_passive(stock: Stock) -> Sentence:
    """`The roof got mended last week.`"""
    subject = stock.noun(lambda words: len(words) <= 4)
    return finished([*subject, *passive(stock, subject, True)], ".")


def past_intransitive(stock: Stock) -> Sentence:
    """`The train stopped at the border.`, where the verb is no participle."""
    lemma = stock.chance.choice(stock.intransitives)
    clause = stock.clause(lambda each: each.rest and not each.verb.below("obj"), lemma)
    subject = stock.noun(lambda words: len(words) <= 3)
    return finished(give_subject(stock, clause, subject, "Past").words, ".")
