"""Names of people, organisations and places, as IOB2 tags on words."""

import random
from collections import defaultdict
from pathlib import Path

from teacher import conllu
from teacher.conllu import Sentence

TAGS = ["O", *(f"{place}-{label}" for label in ("PER", "ORG", "LOC") for place in "BI")]
# Short sentences give the fewest clues, so they are shown again with other names.
LONGEST_SWAPPED = 16
# People and firms may be called after anything.
ODD_WORD_SHARE = 0.15

Rows = list[tuple[str, str]]
# By label, the words of each name. Under `O` are single nouns that are no name.
Pools = dict[str, list[list[str]]]


def copy_onto(sentences: list[Sentence], path: Path) -> int:
    """Gives its tags to each sentence that an IOB2 file has word for word, and counts those."""
    known = {}
    for block in path.read_text(encoding="utf-8").strip("\n").split("\n\n"):
        forms, tags = zip(*(line.split("\t") for line in block.split("\n")), strict=True)
        known[forms] = tags
    count = 0
    for sentence in sentences:
        if found := known.get(tuple(word.form for word in sentence)):
            count += 1
            for word, tag in zip(sentence, found, strict=True):
                word.entity = tag
    return count


def spans(sentence: Sentence) -> set[tuple[int, int, str]]:
    """The first word, the last word and the label of each name."""
    found: list[tuple[int, int, str]] = []
    for at, word in enumerate(sentence):
        place, _, label = (word.entity or "O").partition("-")
        if place == "I" and found and found[-1][1:] == (at - 1, label):
            found[-1] = (found[-1][0], at, label)
        elif label:
            found.append((at, at, label))
    return set(found)


def swapped(sentence: Sentence, pools: Pools, chance: random.Random) -> Rows:
    """The sentence with other names of the same labels, so that it is their places that teach."""
    rows = [(word.form, word.entity or "O") for word in sentence]
    for first, last, label in sorted(spans(sentence), reverse=True):
        name = list(chance.choice(pools[label]))
        if label != "LOC" and chance.random() < ODD_WORD_SHARE:
            name[chance.randrange(len(name))] = chance.choice(pools["O"])[0].title()
        rows[first : last + 1] = [(w, f"{'BI'[at > 0]}-{label}") for at, w in enumerate(name)]
    return rows


def export(folder: Path, out: Path) -> None:
    """Writes the folder's sentences as IOB2, less half of those with no name, which teach little."""
    sentences = [each for path in sorted(folder.glob("*.conllu")) for each in conllu.read(path)]
    pools: Pools = defaultdict(list)
    for sentence in sentences:
        for first, last, label in sorted(spans(sentence)):
            pools[label].append([word.form for word in sentence[first : last + 1]])
        others = (word for word in sentence if word.entity == "O" and word.form.isalpha())
        pools["O"] += [[word.form] for word in others if word.xpos in ("NN", "NNP")]
    chance = random.Random(1)
    with out.with_suffix(".partial").open("w", encoding="utf-8") as file:
        for number, sentence in enumerate(sentences):
            has_names = bool(spans(sentence))
            copies = [[(word.form, word.entity or "O") for word in sentence]]
            if has_names and len(sentence) <= LONGEST_SWAPPED:
                copies.append(swapped(sentence, pools, chance))
            for rows in copies if has_names or number % 2 == 0 else []:
                file.writelines([*(f"{form}\t{tag}\n" for form, tag in rows), "\n"])
    out.with_suffix(".partial").replace(out)
