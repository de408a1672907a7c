"""Kinds of statement that ordinary text has too few of for a student to learn them."""

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, finished, new, subtree, top, without_articles
from teacher.stock import FINITE, NOUNS, Clause, Stock

TITLES = ("Mr", "Mr", "Mrs", "Ms", "Ms", "Dr", "Miss", "Prof", "Mx", "Rev", "Sgt")
MINOR = ("ADP", "CCONJ", "DET", "PART")
ARRIVING = ("appear", "arise", "arrive", "call", "come", "emerge", "exist", "remain")
SPREADING = ("arise", "come", "emerge", "exist", "grow", "remain", "spread")
TIDINGS = {
    "NN": ("word", "news", "evidence", "concern", "hope", "speculation", "proof", "suspicion"),
    "NNS": ("reports", "rumours", "rumors", "fears", "signs", "claims"),
}
PASSIVE = "Tense=Past|VerbForm=Part|Voice=Pass"


def inflect(stock: Stock, verb: Node, xpos: str, feats: str) -> None:
    """Raises `LookupError` if the verb was never seen in this form."""
    form = stock.form(verb.word.lemma, xpos)
    if form is None:
        raise LookupError(verb.word.lemma)
    verb.word.form, verb.word.xpos, verb.word.feats = form, xpos, feats


def agree(stock: Stock, verb: Node, noun: Node, tense: str = "Pres") -> None:
    """Makes the verb finite, for a subject in the third person."""
    number = "Plur" if "Plur" in noun.word.feats else "Sing"
    xpos = "VBD" if tense == "Past" else "VBP" if number == "Plur" else "VBZ"
    inflect(stock, verb, xpos, f"Mood=Ind|Number={number}|Person=3|Tense={tense}|VerbForm=Fin")


def give_subject(stock: Stock, clause: Clause, subject: Phrase, tense: str = "Pres") -> Clause:
    """The clause in a simple tense, with this subject."""
    agree(stock, clause.verb, top(subject).attach(clause.verb, "nsubj"), tense)
    return Clause(subject, [], clause.verb, clause.rest)


def has_noun_subject(clause: Clause) -> bool:
    """Whether the subject is no pronoun."""
    return top(clause.subject).word.upos in NOUNS


def has_object(clause: Clause) -> bool:
    """Whether the verb has an object that is no pronoun."""
    return any(node.word.upos in NOUNS for node in clause.verb.below("obj"))


def is_intransitive(clause: Clause) -> bool:
    """Whether only a particle or an adverb, if anything, follows the verb."""
    return all(node.word.relation in ("compound:prt", "advmod") for node in clause.rest)


def shortened(stock: Stock, clause: Clause) -> Clause:
    """Often leaves out the adverbials, since short sentences give the fewest clues."""
    if stock.chance.random() < 0.5:
        extras = clause.verb.below("obl", "advmod", "obl:unmarked")
        dropped = {node for extra in extras for node in subtree(extra)}
        clause.rest = [node for node in clause.rest if node not in dropped]
        clause.verb.children = [node for node in clause.verb.children if node not in dropped]
    return clause


def simple(stock: Stock) -> Clause:
    """A clause in the present tense whose subject is a noun."""
    clause = stock.clause(lambda clause: clause.rest)
    if has_object(clause):
        shortened(stock, clause)
    subject = clause.subject if has_noun_subject(clause) else stock.clause(has_noun_subject).subject
    return give_subject(stock, clause, subject)


def plain(stock: Stock) -> Sentence:
    """`Bees visit flowers.`, and now and then in capitals."""
    words = simple(stock).words
    bare = {node for node in words if node.head and node.head.word.xpos == "NNS"}
    kept = without_articles(words)
    sentence = finished([node for node in words if node in kept or node not in bare], ".")
    if stock.chance.random() < 0.2:
        for word in sentence:
            word.form = word.form.upper()
    return sentence


def headline(stock: Stock) -> Sentence:
    """`Council Backs New Bridge`."""
    sentence = finished(without_articles(simple(stock).words), "")
    style = stock.chance.choices(["plain", "title", "every", "capitals"], [3, 4, 2, 1])[0]
    for word in sentence:
        if style == "capitals":
            word.form = word.form.upper()
        elif style == "every" or style == "title" and word.upos not in MINOR:
            word.form = word.form[0].upper() + word.form[1:]
    return sentence


def imperative(stock: Stock) -> Sentence:
    """`Check oil weekly.`"""
    clause = stock.clause(has_object)
    inflect(stock, clause.verb, "VB", "Mood=Imp|VerbForm=Fin")
    rest = without_articles(clause.rest) if stock.chance.random() < 0.75 else clause.rest
    return finished([clause.verb, *rest], ".")


def titled(stock: Stock) -> Sentence:
    """`Mrs Gray thanked Dr Bell.`"""

    def person() -> Phrase:
        name = new(stock.chance.choice(stock.surnames), "PROPN", "NNP", "Number=Sing")
        title = new(stock.chance.choice(TITLES), "PROPN", "NNP", "Number=Sing")
        return [title.attach(name, "nmod:desc"), name]

    clause = stock.clause(lambda clause: not has_noun_subject(clause))
    for at, node in enumerate(clause.rest):
        if node.word.form in ("him", "me", "them", "us") and node.word.upos == "PRON":
            title, name = person()
            node.word = name.attach(None, node.word.relation).word
            clause.rest.insert(at, title.attach(node, "nmod:desc"))
            return finished(clause.words, ".")
    return finished(give_subject(stock, shortened(stock, clause), person(), "Past").words, ".")


def perfect(stock: Stock) -> Sentence:
    """`He's sold the boat.`, where `'s` is not the passive's `is`."""
    clause = stock.clause(lambda clause: top(clause.subject).word.form in ("he", "she", "it"))
    inflect(stock, clause.verb, "VBN", "Tense=Past|VerbForm=Part")
    if not clause.verb.below("obj"):
        raise LookupError("it would read as a passive")
    has = new("'s", "AUX", "VBZ", "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin")
    clause.subject[-1].word.space_after = False
    clause.auxiliaries = [has.attach(clause.verb, "aux")]
    return finished(clause.words, ".")


def said_of(stock: Stock, noun: Phrase) -> Phrase:
    """A clause that has this phrase as its subject."""
    clause = shortened(stock, stock.clause(lambda clause: has_noun_subject(clause) and clause.rest))
    return give_subject(stock, clause, noun, stock.chance.choice(["Past", "Pres"])).words


def reduced_relative(stock: Stock) -> Sentence:
    """`Goods sent by rail arrived late.`, or `Guests shown the garden stayed.`"""
    relation = stock.chance.choice(["obj", "obj", "iobj"])
    clause = stock.clause(lambda clause: clause.verb.below(relation) and clause.verb.below("obj"))
    moved = [*subtree(clause.verb.below(relation)[0])]
    rest = [node for node in clause.rest if node not in moved]
    noun = [node for node in clause.rest if node in moved]
    if top(noun).word.upos != "NOUN":
        noun = stock.clause(lambda other: top(other.subject).word.xpos == "NNS").subject
    inflect(stock, clause.verb, "VBN", PASSIVE)
    clause.verb.attach(top(noun).attach(None, "root"), "acl")
    return finished(said_of(stock, [*noun, clause.verb, *rest]), ".")


def shared_object(stock: Stock) -> Sentence:
    """`The firm builds and repairs ships.`"""
    clause, second = simple(stock), stock.clause(has_object).verb
    if not has_object(clause):
        raise LookupError("there is no object to share")
    agree(stock, second.attach(clause.verb, "conj"), top(clause.subject))
    conjunction = new("and", "CCONJ", "CC").attach(second, "cc")
    return finished([*clause.subject, clause.verb, conjunction, second, *clause.rest], ".")


def gapping(stock: Stock) -> Sentence:
    """`Jo took the bus and Sam the train.`"""
    clause = stock.clause(lambda clause: has_object(clause) and clause.verb.word.xpos in FINITE)
    other = stock.clause(has_object, clause.verb.word.lemma)
    first, second = (
        new(stock.chance.choice(stock.surnames), "PROPN", "NNP", "Number=Sing") for _ in range(2)
    )
    things = [
        [node for node in each.rest if node in [*subtree(each.verb.below("obj")[0])]]
        for each in (clause, other)
    ]
    if things[1][0].word.upos != "DET":
        raise LookupError("the name would read as part of the object")
    agree(stock, clause.verb, first.attach(clause.verb, "nsubj"), "Past")
    top(things[1]).attach(second.attach(clause.verb, "conj"), "orphan")
    conjunction = new("and", "CCONJ", "CC").attach(second, "cc")
    return finished([first, clause.verb, *things[0], conjunction, second, *things[1]], ".")


def extraposition(stock: Stock) -> Sentence:
    """`A girl has phoned who knows the way.`, or `We hired a cook last week who bakes well.`"""
    words = stock.draw(stock.relatives)
    noun = top(words)
    moved = [*subtree(noun.below("acl:relcl")[0])]
    phrase, relative = ([n for n in words if (n in moved) == side] for side in (False, True))
    if stock.chance.random() < 0.5:
        clause = stock.clause(is_intransitive, stock.chance.choice([*ARRIVING, None, None, None]))
        if not any(node.word.xpos == "MD" for node in clause.auxiliaries):
            clause.auxiliaries = []
            agree(stock, clause.verb, noun, stock.chance.choice(["Past", "Past", "Pres"]))
        noun.attach(clause.verb, "nsubj")
        return finished([*phrase, *clause.auxiliaries, clause.verb, *clause.rest, *relative], ".")
    clause, adverbial = stock.clause(has_object), stock.draw(stock.adverbials)
    noun.attach(clause.verb, "obj")
    top(adverbial).attach(clause.verb, top(adverbial).word.relation)
    before = [*clause.subject, *clause.auxiliaries, clause.verb, *phrase]
    return finished([*before, *adverbial, *relative], ".")


def tidings(stock: Stock) -> Sentence:
    """`News has come that the road is shut.`"""
    form, xpos = stock.chance.choice([(form, xpos) for xpos in TIDINGS for form in TIDINGS[xpos]])
    noun = new(form, "NOUN", xpos, "Number=Plur" if xpos == "NNS" else "Number=Sing")
    clause = stock.clause(is_intransitive, stock.chance.choice(SPREADING))
    main = give_subject(stock, clause, [noun], stock.chance.choice(["Past", "Past", "Pres"]))
    content = stock.clause()
    that = new("that", "SCONJ", "IN").attach(content.verb.attach(noun, "acl"), "mark")
    return finished([*main.words, that, *content.words], ".")


def presentation(stock: Stock) -> Sentence:
    """`There goes the last train.`"""
    phrase, verb = stock.draw(stock.nouns), new("", "VERB", "VB")
    form, verb.word.lemma = stock.chance.choice(
        [("here", "come"), ("here", "come"), ("there", "go")]
    )
    agree(stock, verb, top(phrase).attach(verb, "nsubj"))
    place = new(form, "ADV", "RB", "PronType=Dem").attach(verb, "advmod")
    return finished([place, verb, *phrase], ".")
