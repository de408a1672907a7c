"""Questions and relative clauses, in which a phrase stands apart from its head."""

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, finished, new, subtree, top, without_articles
from teacher.statements import agree, has_noun_subject, inflect, is_intransitive, said_of, shortened
from teacher.stock import Clause, Stock

DO = {"VBD": "did", "VBP": "do", "VBZ": "does"}
CLITICS = {"did": "'d", "does": "'s", "has": "'s"}
BE = {
    ("Sing", "Pres"): ("is", "VBZ"),
    ("Plur", "Pres"): ("are", "VBP"),
    ("Sing", "Past"): ("was", "VBD"),
    ("Plur", "Past"): ("were", "VBD"),
}
STRANDED = (
    *("about", "after", "against", "at", "by", "for", "from", "in", "into", "of", "on", "over"),
    *("through", "to", "under", "upon", "with", "without"),
)
CONTROLLING = ("want", "need", "have", "try", "plan", "hope", "decide", "choose", "intend", "like")
# By the relation of the one who is to act.
INFLUENCING = {
    "iobj": ("ask", "ask", "tell", "tell", "persuade", "allow", "urge", "advise", "convince"),
    "obj": ("want", "expect", "force", "invite", "get", "need"),
}
LIGHT_VERBS = ("do", "do", "get", "go", "make", "pay", "say", "use", "work")
PEOPLE = ("him", "her", "me", "us", "them", "you")


def inverted(stock: Stock, clause: Clause) -> Phrase:
    """The clause with an auxiliary before its subject."""
    if not clause.auxiliaries:
        word = clause.verb.word
        clause.auxiliaries = [new(DO[word.xpos], "AUX", word.xpos, word.feats)]
        clause.auxiliaries[0].attach(clause.verb, "aux")
        inflect(stock, clause.verb, "VB", "VerbForm=Inf")
    first, *others = clause.auxiliaries
    return [first, *clause.subject, *others, clause.verb, *clause.rest]


def fronted(stock: Stock, filler: Phrase, rest: Phrase) -> Sentence:
    """A question, whose auxiliary now and then leans on a lone question word."""
    if len(filler) == 1 and rest[0].word.form in CLITICS and stock.chance.random() < 0.1:
        filler[0].word.space_after, rest[0].word.form = False, CLITICS[rest[0].word.form]
    return finished([*filler, *rest], "?")


def yes_or_no(stock: Stock) -> Sentence:
    """`Does the lid close?`, or `Why did the plan change?`"""
    is_bare = stock.chance.random() < 0.6
    clause = stock.clause(lambda c: has_noun_subject(c) and not (is_bare and c.verb.below("obj")))
    words = inverted(stock, shortened(stock, clause))
    if stock.chance.random() < 0.55:
        return finished(words, "?")
    adverb = new(stock.chance.choice(("when", "where", "why", "how")), "ADV", "WRB", "PronType=Int")
    return fronted(stock, [adverb.attach(clause.verb, "advmod")], words)


def be(stock: Stock, upos: str, noun: Node) -> Node:
    """The form of `be` that agrees with the noun."""
    number = "Plur" if "Plur" in noun.word.feats else "Sing"
    tense = stock.chance.choice(("Pres", "Pres", "Past"))
    feats = f"Mood=Ind|Number={number}|Person=3|Tense={tense}|VerbForm=Fin"
    return new(BE[number, tense][0], upos, BE[number, tense][1], feats)


def existential(stock: Stock) -> Sentence:
    """`Are there seats near the door?`"""
    phrase = stock.draw(stock.nouns)
    noun, first = top(phrase), phrase[0].word
    if first.xpos == "PRP$" or first.upos == "DET" and first.form not in ("a", "an", "any", "the"):
        raise LookupError("it is too definite")
    if first.form == "the":
        phrase = phrase[1:]
    verb = be(stock, "VERB", noun)
    there = new("there", "PRON", "EX").attach(verb, "expl")
    noun.attach(verb, "nsubj")
    return finished([verb, there, *phrase], "?")


def movable(verb: Node, stranding: bool) -> list[Node]:
    """The nouns and pronouns that a question can be about, here or under an infinitive."""
    found = [
        node
        for node in verb.below(*(("obl",) if stranding else ("obj", "iobj")))
        if node.word.upos in ("NOUN", "PRON", "PROPN")
        and (not stranding or [c.word.form in STRANDED for c in node.below("case")] == [True])
    ]
    return found + [node for lower in verb.below("xcomp") for node in movable(lower, stranding)]


def controlled(stock: Stock, clause: Clause) -> Clause:
    """`they need to sell it`, from `they sell it`."""
    lower, verb = clause.verb, new("", "VERB", "VB")
    verb.word.lemma = stock.chance.choice(CONTROLLING)
    inflect(stock, verb, lower.word.xpos, lower.word.feats)
    inflect(stock, lower.attach(verb, "xcomp"), "VB", "VerbForm=Inf")
    for node in [top(clause.subject), *clause.auxiliaries]:
        node.head = verb if node.head is lower else node.head
    to = new("to", "PART", "TO").attach(lower, "mark")
    return Clause(clause.subject, clause.auxiliaries, verb, [to, lower, *clause.rest])


def extract(stock: Stock) -> tuple[Phrase, Clause]:
    """Takes a phrase out of a clause. Its preposition stays, and all keep their heads."""
    stranding = stock.chance.random() < 0.45
    # The verbs that say least are those most asked about.
    lemma = stock.chance.choice(LIGHT_VERBS) if stock.chance.random() < 0.15 else None
    clause = stock.clause(lambda clause: movable(clause.verb, stranding), lemma)
    noun = stock.chance.choice(movable(clause.verb, stranding))
    if noun.word.relation != "obl":
        shortened(stock, clause)
    moved = set(subtree(noun)) - set(noun.below("case"))
    phrase = [node for node in clause.rest if node in moved]
    clause.rest = [node for node in clause.rest if node not in moved]
    return phrase, controlled(stock, clause) if stock.chance.random() < 0.3 else clause


def asking(stock: Stock, phrase: Phrase) -> Phrase:
    """The question word or phrase that stands for a phrase."""
    noun = top(phrase)
    word = noun.word
    if word.upos != "NOUN" or stock.chance.random() < 0.35:
        is_person = word.form in PEOPLE or word.upos == "PROPN" or word.relation == "iobj"
        noun.word = new("who" if is_person else "what", "PRON", "WP", "PronType=Int").word
        noun.word.relation = word.relation
        other = new("else", "ADV", "RB").attach(noun, "advmod")
        return [noun, other] if stock.chance.random() < 0.15 else [noun]
    before = [node for part in noun.below("amod", "compound") for node in subtree(part)]
    core = [node for node in phrase if node is noun or node in before and node.place < noun.place]
    word.space_after = True
    if word.xpos == "NNS" and stock.chance.random() < 0.3:
        many = new("many", "ADJ", "JJ", "Degree=Pos").attach(noun, "amod")
        return [new("how", "ADV", "WRB", "PronType=Int").attach(many, "advmod"), many, *core]
    which = new(stock.chance.choice(("which", "which", "what")), "DET", "WDT", "PronType=Int")
    return [which.attach(noun, "det"), *without_articles(core)]


def reporting(stock: Stock, lemmas: tuple[str, ...], below: Node) -> Clause:
    """`you think`, `she said` and the like, over a clause."""
    verb = new("", "VERB", "VB")
    verb.word.lemma = stock.chance.choice(lemmas)
    subject = stock.clause(lambda clause: len(clause.subject) <= 2).subject
    pronoun, tense = top(subject).attach(verb, "nsubj").word, stock.chance.choice(("Pres", "Past"))
    if pronoun.form in ("I", "you", "we"):
        number, person = "Plur" if pronoun.form == "we" else "Sing", 1 + (pronoun.form == "you")
        feats = f"Mood=Ind|Number={number}|Person={person}|Tense={tense}|VerbForm=Fin"
        inflect(stock, verb, "VBP" if tense == "Pres" else "VBD", feats)
    else:
        agree(stock, verb, top(subject), tense)
    below.attach(verb, "ccomp")
    return Clause(subject, [], verb, [])


def believing(stock: Stock, below: Node) -> Clause:
    """A clause that a phrase can be taken out from under."""
    lemmas = ("think", "think", "say", "say", "believe", "suppose", "hope", "claim", "expect")
    return reporting(stock, lemmas, below)


def object_question(stock: Stock) -> Sentence:
    """`Which road did they take?`, or `What is she waiting for?`"""
    phrase, clause = extract(stock)
    return fronted(stock, asking(stock, phrase), inverted(stock, clause))


def distant_question(stock: Stock) -> Sentence:
    """`What did he say they sold?`, or `Which team do you hope wins?`"""
    if stock.chance.random() < 0.6:
        phrase, clause = extract(stock)
    else:
        clause = shortened(stock, stock.clause(has_noun_subject))
        phrase, clause.subject = clause.subject, []
    above = inverted(stock, believing(stock, clause.verb))
    return fronted(stock, asking(stock, phrase), [*above, *clause.words])


def control_question(stock: Stock) -> Sentence:
    """`Who did she ask to wait?`, where the infinitive lacks nothing but its subject."""
    is_bare = stock.chance.random() < 0.6
    clause = shortened(stock, stock.clause(lambda c: is_intransitive(c) or not is_bare))
    relation = stock.chance.choice([*INFLUENCING])
    above = reporting(stock, INFLUENCING[relation], clause.verb)
    inflect(stock, clause.verb.attach(above.verb, "xcomp"), "VB", "VerbForm=Inf")
    above.rest = [new("to", "PART", "TO").attach(clause.verb, "mark"), clause.verb, *clause.rest]
    who = new("who", "PRON", "WP", "PronType=Int").attach(above.verb, relation)
    return fronted(stock, [who], inverted(stock, above))


def embedded_question(stock: Stock) -> Sentence:
    """`They asked which room we wanted to use.`"""
    phrase, clause = extract(stock)
    above = reporting(stock, ("wonder", "ask", "know", "forget", "explain"), clause.verb)
    return finished([*above.words, *asking(stock, phrase), *clause.words], ".")


def concession(stock: Stock) -> Sentence:
    """`Whatever they decide to sell, the shop will close.`"""
    phrase, clause = extract(stock)
    filler, main = asking(stock, phrase), stock.draw(stock.statements)
    filler[0].word.form += "ever"
    comma = new(",", "PUNCT", ",").attach(clause.verb.attach(top(main), "advcl"), "punct")
    clause.words[-1].word.space_after = False
    return finished([*filler, *clause.words, comma, *main], ".")


def copular_question(stock: Stock) -> Sentence:
    """`Which shelf is the jar on?`"""
    phrase = stock.draw(stock.nouns)
    noun = top(phrase)
    place = stock.chance.choice([node for node in noun.below("nmod") if node.place > noun.place])
    preposition, moved = place.below("case")[0], [*subtree(place)]
    if preposition.word.form not in STRANDED or preposition.word.form == "of":
        raise LookupError("it cannot follow a copula")
    subject = [node for node in phrase if node not in moved]
    noun.attach(place.attach(None, "root"), "nsubj")
    filler = asking(stock, [n for n in phrase if n in moved and n not in place.below("case")])
    copula = be(stock, "AUX", noun).attach(place, "cop")
    return finished([*filler, copula, *subject, preposition], "?")


def relative(stock: Stock) -> Sentence:
    """`The shop that we went to has closed.`"""
    phrase, clause = extract(stock)
    noun = top(phrase)
    if noun.word.upos != "NOUN" or phrase[-1] is not noun:
        raise LookupError("it takes no relative clause")
    form = stock.chance.choice(("that", "that", "which", ""))
    pronoun = new(form, "PRON", "WDT", "PronType=Rel").attach(noun.head, noun.word.relation)
    for preposition in noun.below("case"):
        # With no pronoun, the preposition stands for its phrase.
        preposition.attach(*((pronoun, "case") if form else (noun.head, "obl")))
    words = clause.words
    if stock.chance.random() < 0.15:
        words = [*believing(stock, clause.verb).words, *words]
    top(words).attach(noun.attach(None, "root"), "acl:relcl")
    whole = [*phrase, *([pronoun] if form else []), *words]
    if stock.chance.random() < 0.5:
        return finished(said_of(stock, whole), ".")
    main = stock.clause(lambda clause: clause.verb.below("obj"))
    noun.attach(main.verb, "obj")
    return finished([*main.subject, *main.auxiliaries, main.verb, *whole], ".")
