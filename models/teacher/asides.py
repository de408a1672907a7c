"""Labels what stands in round brackets apart from its sentence, for a treebank that has no such asides."""

from collections.abc import Callable
from dataclasses import dataclass

from teacher.conllu import Sentence

OPENING, CLOSING = "(（", ")）"
# The brackets that the treebank has.
KNOWN = "「」"
NOMINALS = ("NOUN", "PROPN", "PRON", "NUM")


@dataclass
class Parted:
    """A sentence, and the places of the words of its main part and of each aside."""

    sentence: Sentence
    main: list[int]
    asides: list[range]

    @classmethod
    def of(cls, sentence: Sentence) -> "Parted":
        """An aside has some words, and follows one of the main part."""
        asides: list[range] = []
        opened: list[int] = []
        for at, word in enumerate(sentence):
            if word.form in OPENING:
                opened.append(at)
            elif word.form in CLOSING and opened:
                start = opened.pop()
                if not opened and 0 < start < at - 1:
                    asides.append(range(start, at + 1))
        main = [at for at in range(len(sentence)) if not any(at in aside for aside in asides)]
        return cls(sentence, main, asides)

    def renumber(self, places: list[int], outwards: bool) -> None:
        """Counts the heads of these words within the sentence, or within their part."""
        numbers = {inner: place + 1 for inner, place in enumerate(places, 1)}
        numbers = numbers if outwards else {outer: inner for inner, outer in numbers.items()}
        for place in places:
            self.sentence[place].head = numbers.get(self.sentence[place].head, 0)

    def attach(self, aside: range) -> bool:
        """Hangs an aside on the phrase before it. False if the teacher's tree of it is no use."""
        words = self.sentence
        root = next(at for at in aside if words[at].head == 0)
        host = max(at for at in self.main if at < aside.start)
        while 0 < words[host].head <= host:
            host = words[host].head - 1
        words[root].head = host + 1
        words[root].relation = "appos" if words[host].upos in NOMINALS else "parataxis"
        ends = (aside[0], aside[-1])
        for at in ends:
            words[at].head, words[at].relation = root + 1, "punct"
        return root not in ends and all(words[at].upos == "PUNCT" for at in ends)


def label_apart(
    sentences: list[Sentence], label: Callable[[list[Sentence]], list[Sentence]]
) -> list[Sentence]:
    """Labels in place, and gives the sentences that `label` could do all parts of."""
    parted = [Parted.of(sentence) for sentence in sentences]
    parts, brackets = [], []
    for each in parted:
        for places in [each.main, *map(list, each.asides)]:
            each.renumber(places, outwards=False)
            parts.append([each.sentence[at] for at in places])
        for aside in each.asides:
            for at, known in zip((aside[0], aside[-1]), KNOWN, strict=True):
                brackets.append((each.sentence[at], each.sentence[at].form))
                each.sentence[at].form = known
    done = {id(word) for part in label(parts) for word in part}
    for word, form in brackets:
        word.form = form
    whole = [each for each in parted if all(id(word) in done for word in each.sentence)]
    for each in whole:
        for places in [each.main, *map(list, each.asides)]:
            each.renumber(places, outwards=True)
    return [each.sentence for each in whole if all(map(each.attach, each.asides))]
