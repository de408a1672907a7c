"""The little of CoNLL-U that the teacher reads and writes."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

COLUMNS = 10
ENTITY_KEY = "NE="


@dataclass
class Word:
    """One word. `head` counts from 1, and is 0 for the root."""

    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: int = 0
    relation: str = "_"
    space_after: bool = True
    starts_paragraph: bool = False
    # An IOB2 tag, if it is known.
    entity: str | None = None
    # Whether the next word is of the same token.
    token_goes_on: bool = False
    # On the first word of such a token, how that is written.
    token: str = ""

    @property
    def tag(self) -> str:
        """The three columns that are predicted together."""
        return f"{self.upos}\t{self.xpos}\t{self.feats}"

    @property
    def arc(self) -> tuple[int, str]:
        """What LAS compares: the head, and the relation without its subtype."""
        return self.head, self.relation.partition(":")[0]


Sentence = list[Word]


def read(path: Path) -> Iterator[Sentence]:
    """The sentences of a file. A token of several words becomes words with no space between."""
    sentence: Sentence = []
    token, token_end, space_after_token, starts_paragraph = "", 0, True, False
    with path.open(encoding="utf-8", newline="\n") as lines:
        for number, line in enumerate(lines, 1):
            row = line.rstrip("\r\n").split("\t")
            if row == [""]:
                if sentence:
                    yield sentence
                sentence, token_end = [], 0
            elif line.startswith("#"):
                starts_paragraph |= line.startswith(("# newpar", "# newdoc"))
            elif len(row) != COLUMNS:
                raise SystemExit(f"{path}:{number}: {len(row)} columns, not {COLUMNS}")
            elif "-" in row[0]:
                token, token_end = row[1], int(row[0].partition("-")[2])
                space_after_token = "SpaceAfter=No" not in row[9]
            elif row[0].isdigit():
                space = "SpaceAfter=No" not in row[9]
                if int(row[0]) <= token_end:
                    space = int(row[0]) == token_end and space_after_token
                head = int(row[6]) if row[6].isdigit() else 0
                form, lemma, upos, xpos, feats = row[1:6]
                word = Word(form, lemma, upos, xpos, feats, head, row[7], space, starts_paragraph)
                word.entity = row[9].partition(ENTITY_KEY)[2].partition("|")[0].strip() or None
                word.token_goes_on, word.token, token = int(row[0]) < token_end, token, ""
                sentence.append(word)
                starts_paragraph = False
    if sentence:
        yield sentence


def text(sentence: Sentence) -> str:
    """The sentence as it would be typed."""
    return "".join(word.form + " " * word.space_after for word in sentence).rstrip(" ")


def token_row(sentence: Sentence, first: int) -> str:
    """The row of the token that begins with the word of this number."""
    last = next(at for at in range(first, len(sentence) + 1) if not sentence[at - 1].token_goes_on)
    misc = "_" if sentence[last - 1].space_after else "SpaceAfter=No"
    return "\t".join([f"{first}-{last}", sentence[first - 1].token, *"_" * 7, misc]) + "\n"


def write(path: Path, sentences: Iterable[Sentence], has_tokens: bool = False) -> None:
    """Writes a file that appears whole or not at all, so a step is done once its file exists.
    Only sentences whose words have stayed in their places can keep their tokens."""
    partial = path.with_suffix(".partial")
    with partial.open("w", encoding="utf-8", newline="\n") as out:
        for sentence in sentences:
            if sentence[0].starts_paragraph:
                out.write("# newpar\n")
            out.write(f"# text = {text(sentence)}\n")
            for number, word in enumerate(sentence, 1):
                if has_tokens and word.token:
                    out.write(token_row(sentence, number))
                items = [] if word.space_after else ["SpaceAfter=No"]
                misc = "|".join([*items, ENTITY_KEY + word.entity] if word.entity else items) or "_"
                out.write(f"{number}\t{word.form}\t{word.lemma}\t{word.tag}\t{word.head}\t")
                out.write(f"{word.relation}\t_\t{misc}\n")
            out.write("\n")
    os.replace(partial, path)
