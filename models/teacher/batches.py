"""Turns sentences into word pieces, and groups those of like length."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from tokenizers import Tokenizer

from teacher.conllu import Sentence
from teacher.encoder import MOST_PIECES
from teacher.pretrained import Pretrained

# A long address says no more about syntax than its two ends do.
PIECES_AT_EACH_END = 3
PLAIN_QUOTES = str.maketrans("‘’“”", "''\"\"")
HIDDEN, LOWER, CAPITALISED, UPPER, MIXED, CASELESS = range(6)
SHAPES = 6


@dataclass
class Example:
    """A sentence as the network reads it. The opening piece stands for the root."""

    sentence: Sentence
    pieces: list[int]
    owners: list[int]
    shapes: list[int]


def shape(form: str) -> int:
    """The letter case of a word, which MPNet does not see."""
    if form.islower():
        return LOWER
    if form.istitle():
        return CAPITALISED
    if form.isupper():
        return UPPER
    return MIXED if form.lower() != form else CASELESS


class Splitter:
    """An encoder's word pieces, none of which spans two words."""

    def __init__(self, pretrained: Pretrained) -> None:
        self.space = pretrained.space
        self.tokenizer = Tokenizer.from_file(str(pretrained.tokenizer()))
        self.tokenizer.no_padding()
        self.tokenizer.no_truncation()
        self.opening, self.closing = self.tokenizer.encode("").ids
        self.pieces = cache(self._pieces)

    def _pieces(self, form: str, after_space: bool) -> list[int]:
        plain = form.translate(PLAIN_QUOTES)
        if self.space:
            plain = " " * after_space + self.tokenizer.normalizer.normalize_str(plain)
            found = self.tokenizer.model.tokenize(plain.replace(" ", self.space))
            pieces = [piece.id for piece in found]
        else:
            pieces = self.tokenizer.encode(plain, add_special_tokens=False).ids
        if len(pieces) > 2 * PIECES_AT_EACH_END:
            return pieces[:PIECES_AT_EACH_END] + pieces[-PIECES_AT_EACH_END:]
        return pieces or [self.closing]

    def examples(self, sentences: list[Sentence]) -> list[Example]:
        """An example for each sentence that fits the encoder's window."""
        examples = []
        for sentence in sentences:
            pieces, owners, after_space = [self.opening], [0], True
            for number, word in enumerate(sentence, 1):
                pieces += self.pieces(word.form, after_space)
                after_space = word.space_after or word.token_goes_on
                owners += [number] * (len(pieces) - len(owners))
            shapes = [HIDDEN] + [shape(word.form) for word in sentence]
            if len(pieces) < MOST_PIECES:
                examples.append(Example(sentence, [*pieces, self.closing], [*owners, 0], shapes))
        return examples


def batches(examples: list[Example], pieces: int) -> Iterator[list[Example]]:
    """Runs of consecutive examples, each of about this many pieces."""
    batch: list[Example] = []
    held = 0
    for example in examples:
        batch.append(example)
        held += len(example.pieces)
        if held >= pieces:
            yield batch
            batch, held = [], 0
    if batch:
        yield batch


def by_length(examples: list[Example]) -> list[Example]:
    """Shortest first, so that a batch needs little padding."""
    return sorted(examples, key=lambda example: len(example.sentence))
