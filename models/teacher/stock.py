"""Collects short clauses, phrases and verb forms from labelled text, to compose others from."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from teacher.conllu import Sentence
from teacher.phrases import Node, Phrase, copied, subtree, top, tree

ASIDES = (
    *("acl", "acl:relcl", "advcl", "advcl:relcl", "appos", "cc", "cc:preconj", "conj"),
    *("discourse", "list", "parataxis", "vocative"),
)
COMPLEMENTS = ("obj", "iobj", "obl", "xcomp", "compound:prt", "advmod", "obl:unmarked")
FINITE = ("VBD", "VBP", "VBZ")
NOUNS = ("NOUN", "PROPN")
LONGEST_CLAUSE = 13
LONGEST_SUBJECT = 5
LONGEST_STATEMENT = 18


@dataclass
class Clause:
    """A simple active clause, in its parts."""

    subject: Phrase
    auxiliaries: Phrase
    verb: Node
    rest: Phrase

    @property
    def words(self) -> Phrase:
        """All of it, in order."""
        return [*self.subject, *self.auxiliaries, self.verb, *self.rest]


def is_plain(nodes: Phrase) -> bool:
    """Whether the words can be lifted out of their sentence."""
    return all(
        (node.word.upos not in ("PUNCT", "X", "SYM") or node.word.xpos == "HYPH")
        and not node.word.xpos.startswith("W")
        and (node.word.form[0].isalnum() or node.word.xpos in ("POS", "HYPH"))
        and node.word.form.lower() not in ("n't", "n’t", "ca", "wo")
        for node in nodes
    )


def follows_object(node: Node) -> bool:
    """Whether the word's head has an object before it that is a noun."""
    objects = node.head.below("obj") if node.head else []
    return any(each.place < node.place and each.word.upos == "NOUN" for each in objects)


def is_graded(node: Node) -> bool:
    """Whether an adjective has a word of degree, as `daily` and `wooden` never do."""
    return any(each.word.form in ("very", "more", "too", "so") for each in node.below("advmod"))


def clause_words(verb: Node) -> Phrase | None:
    """The core of the clause of this verb, if it is a short and simple one."""
    subjects, auxiliaries = verb.below("nsubj"), verb.below("aux")
    if len(subjects) != 1 or verb.below("ccomp", "expl", "aux:pass", "nsubj:outer"):
        return None
    subject = [*subtree(subjects[0], ASIDES)]
    after = [child for child in verb.below(*COMPLEMENTS) if child.place > verb.place]
    rest = [node for child in after for node in subtree(child, ASIDES)]
    is_in_order = all(node.place < min(n.place for n in [*auxiliaries, verb]) for node in subject)
    has_gap = verb.word.relation.endswith("relcl") or any(
        child.place < verb.place for child in verb.below("obj", "xcomp")
    )
    is_finite = bool(auxiliaries) or verb.word.xpos in FINITE
    words = [*subject, *auxiliaries, verb, *rest]
    is_short = len(words) <= LONGEST_CLAUSE and len(subject) <= LONGEST_SUBJECT
    is_whole = is_in_order and not has_gap and all(node.place > verb.place for node in rest)
    return words if is_whole and is_finite and is_short and is_plain(words) else None


class Stock:
    """What was collected. Each draw gives fresh copies."""

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self.chance = random.Random(1)
        self.by_verb: dict[str, list[Phrase]] = defaultdict(list)
        self.nouns: list[Phrase] = []
        self.relatives: list[Phrase] = []
        self.adverbials: list[Phrase] = []
        self.statements: list[Phrase] = []
        self.surnames: list[str] = []
        self.full_names: list[tuple[str, str]] = []
        self.predicates: list[str] = []
        self.adjectives: dict[str, list[str]] = {"JJ": ["good"], "JJR": ["better"]}
        self.forms: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self.not_verbs: Counter[str] = Counter()
        for sentence in sentences:
            for node in tree(sentence):
                self.take(node)
                self.take_statement(node)
        self.verbs = [lemma for lemma in self.by_verb if self.form(lemma, "VB")]
        if not (self.verbs and self.nouns and self.relatives and self.surnames):
            raise SystemExit("there is too little labelled text to compose from")
        singulars = {top(noun).word.form for noun in self.nouns if top(noun).word.xpos == "NN"}
        self.short_nouns = sorted(form for form in singulars if len(form) <= 6 and form.isalpha())
        self.intransitives = [lemma for lemma in self.verbs if self.often_lacks_object(lemma)]
        # Each adjective is drawn as often as the root of its count.
        counts = Counter(self.predicates).items()
        self.predicates = [form for form, count in counts for _ in range(round(count**0.5))]
        # Common verbs would crowd out the rest, and those that can be nouns need showing most.
        self.verbs = [
            lemma
            for lemma in self.verbs
            for _ in range(round(len(self.by_verb[lemma]) ** 0.5) * self.doubt(lemma))
        ]

    def often_lacks_object(self, lemma: str) -> bool:
        """Whether half of the verb's clauses, of which there are a few, have no complement."""
        verbs = [top(words) for words in self.by_verb[lemma]]
        return 2 * sum(not verb.below("obj", "iobj", "xcomp") for verb in verbs) >= len(verbs) > 2

    def doubt(self, lemma: str) -> int:
        """A weight for how often the verb's forms are other parts of speech."""
        others = self.not_verbs[lemma] + self.not_verbs[lemma + "s"]
        return 1 if others < 3 else 3 if others < 3 * len(self.by_verb[lemma]) else 6

    def take(self, node: Node) -> None:
        """Keeps whatever is of use in the phrase of one word."""
        word = node.word
        if word.upos != "VERB":
            self.not_verbs[word.form.lower()] += 1
        elif word.lemma.isalpha() and word.lemma != "be":
            self.forms[word.lemma, word.xpos][word.form.lower()] += 1
            if words := clause_words(node):
                self.by_verb[word.lemma].append(copied(words))
        if word.xpos == "JJ" and node.below("cop") and word.form.islower():
            self.predicates += [word.form] * (not node.below("xcomp", "ccomp", "obl", "advcl"))
        if word.entity == "I-PER" and word.relation == "flat" and node.head:
            self.full_names.append((node.head.word.form, word.form))
        if word.upos == "NOUN" and word.relation in ("obj", "nsubj"):
            words = [*subtree(node, ASIDES)]
            if len(words) <= 7 and is_plain(words):
                self.nouns.append(copied(words))
        elif word.relation in ("advmod", "obl:unmarked") and follows_object(node):
            words = [*subtree(node)]
            if len(words) <= 3 and is_plain(words):
                self.adverbials.append(copied(words))
        elif word.relation == "flat" and word.upos == "PROPN" and word.form.istitle():
            self.surnames += [word.form] * word.form.isalpha()
        elif (
            word.xpos == "JJR" and word.relation == "amod" or word.xpos == "JJ" and is_graded(node)
        ):
            self.adjectives[word.xpos] += [word.form] * word.form.islower()
        elif word.relation == "acl:relcl" and node.head and node.head.word.upos == "NOUN":
            words, noun = copied([*subtree(node)]), [*subtree(node.head, (*ASIDES, "case", "nmod"))]
            is_subject = (
                words[0].word.form in ("who", "that", "which") and "subj" in words[0].word.relation
            )
            is_predicate = node.head.below("cop", "nsubj", "mark", "advmod")
            if is_subject and not is_predicate and len(words) <= 12 and is_plain(words[1:] + noun):
                self.relatives.append(copied([*noun, *subtree(node)]))

    def take_statement(self, node: Node) -> None:
        """Keeps a whole sentence, less its full stop, if this is its root."""
        if node.head is None and node.below("nsubj"):
            *words, stop = copied([*subtree(node)])
            if stop.word.form == "." and len(words) <= LONGEST_STATEMENT:
                self.statements.append(copied(words))

    def form(self, lemma: str, xpos: str) -> str | None:
        """The verb's commonest form with this tag, if one was seen."""
        seen = self.forms.get((lemma, xpos))
        if xpos in ("VB", "VBP"):
            return lemma if seen or (lemma, "VBN") in self.forms else None
        return seen.most_common(1)[0][0] if seen else None

    def draw(self, phrases: list[Phrase]) -> Phrase:
        """One of a list of phrases."""
        return copied(self.chance.choice(phrases))

    def noun(self, fits: Callable[[Phrase], object]) -> Phrase:
        """A noun phrase that `fits`. Raises `LookupError` if none turns up."""
        for _ in range(200):
            if fits(words := self.chance.choice(self.nouns)):
                fresh = copied(words)
                fresh[-1].word.space_after = True
                return fresh
        raise LookupError("no noun phrase fits")

    def clause(self, fits: Callable[[Clause], object] = bool, lemma: str | None = None) -> Clause:
        """A clause that `fits`. Raises `LookupError` if none turns up."""
        for _ in range(200):
            words = self.draw(self.by_verb[lemma or self.chance.choice(self.verbs)])
            verb = top(words)
            at = words.index(verb)
            first = next(index for index, n in enumerate(words) if n in [*verb.below("aux"), verb])
            clause = Clause(words[:first], words[first:at], verb, words[at + 1 :])
            if fits(clause):
                return clause
        raise LookupError("no clause fits")
