"""Divides a Doc's tokens into sentences, and writes each one's parse on them."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, cast

import numpy
from spacy.tokens import Doc, Span
from thinc.types import Ints2d

from lexact import Sentence
from lexact.spacy.merged import merged

_MAX_SENTENCE_WORDS = 4096
_COLUMNS: list[int | str] = ["HEAD", "DEP", "POS", "TAG", "LEMMA", "MORPH"]


class _Ids(dict[str, int]):
    """Spares spaCy from reading the same label again."""

    def __init__(self, store: Any) -> None:
        self.store = store

    def __missing__(self, label: str) -> int:
        return self.setdefault(label, self.store.add(label))


class Tokens:
    """A Doc's tokens as lists of numbers, which are many times quicker than `Token` objects."""

    def __init__(self, doc: Doc) -> None:
        self.doc = doc
        table: Any = doc.to_array(["IDX", "LENGTH", "IS_SPACE", "SENT_START"])
        starts, lengths, are_spaces, marks = table.astype("int64").reshape(-1, 4).T
        self.starts: list[int] = starts.tolist()
        self.ends: list[int] = (starts + lengths).tolist()
        self.words: list[int] = numpy.flatnonzero(are_spaces == 0).tolist()
        self.spaces: list[int] = numpy.flatnonzero(are_spaces).tolist()
        # 1 starts a sentence, -1 does not, and 0 is left to the parser.
        self.marks: list[int] = marks.tolist()

    def has_sentences(self) -> bool:
        return all(self.marks)

    def sentences(
        self, parsed: list[Sentence], merges: bool = False
    ) -> Iterator[tuple[list[int], Sentence | None]]:
        """Each sentence's tokens, with the one of `parsed` that has just those words, if any.

        If it `merges`, a token may be several words.
        """
        words, word_starts = self.words, [self.starts[token] for token in self.words]
        places = [[(word.start, word.end) for word in sentence.words] for sentence in parsed]
        found = {
            bisect_left(word_starts, each[0][0]): (each, sentence)
            for each, sentence in zip(places, parsed, strict=True)
        }
        cuts = {at for at in found if at < len(words) and self.marks[words[at]] == 0}
        cuts.update(bisect_left(words, token) for token, mark in enumerate(self.marks) if mark > 0)
        for first, end in pairwise(sorted({0, len(words), *cuts})):
            for start in range(first, end, _MAX_SENTENCE_WORDS):
                tokens = words[start : min(end, start + _MAX_SENTENCE_WORDS)]
                its_places, sentence = found.get(start, ([], None))
                wanted = [(self.starts[token], self.ends[token]) for token in tokens]
                if sentence is not None and its_places != wanted:
                    sentence = merged(sentence, wanted) if merges else None
                yield tokens, sentence

    def annotate(self, sentences: list[tuple[list[int], Sentence]]) -> None:
        doc, starts = self.doc, self.starts
        label, features = _Ids(doc.vocab.strings), _Ids(doc.vocab.morphology)
        extensions: dict[Any, Any] = doc.user_data
        heads = list(range(len(doc)))
        rows: list[tuple[int, ...]] = [()] * len(doc)
        for tokens, sentence in sentences:
            for token, word in zip(tokens, sentence.words, strict=True):
                head = word.head
                heads[token] = tokens[head - 1] if head else token
                rows[token] = (
                    label[word.deprel if head else "ROOT"],
                    label[word.upos],
                    label[word.xpos],
                    label[word.lemma],
                    features[word.feats],
                )
                # The key that spaCy keeps `token._.lag_type` under. Setting that is much slower.
                extensions["._.", "lag_type", starts[token], None] = word.type
            self._add_extras(tokens, sentence)
        for token in self.spaces:
            heads[token] = self._head_of_space(token)
            labels = ["dep", "SPACE", "_SP", doc[token].text]
            rows[token] = (*(label[each] for each in labels), features[""])
        if sentences[0][1].root is None:
            self._add_without_tree(sentences, rows)
            return
        offsets = (numpy.array(heads) - numpy.arange(len(doc))).astype("uint64")
        array = numpy.column_stack([offsets, numpy.array(rows, dtype="uint64")])
        doc.from_array(_COLUMNS, cast(Ints2d, array))

    def _add_without_tree(
        self, sentences: list[tuple[list[int], Sentence]], rows: list[tuple[int, ...]]
    ) -> None:
        """For a parser that stops after words or tags."""
        starts = numpy.full(len(self.doc), -1)
        starts[[0, *(tokens[0] for tokens, _ in sentences[1:])]] = 1
        array = numpy.column_stack([starts.astype("uint64"), numpy.array(rows, "uint64")[:, 1:]])
        count = len(_COLUMNS) - 1 if sentences[0][1].words[0].upos else 1
        columns: list[int | str] = ["SENT_START", *_COLUMNS[2:]]
        self.doc.from_array(columns[:count], cast(Ints2d, array[:, :count].copy()))

    def add_entities(self, sentences: list[tuple[list[int], Sentence]]) -> None:
        """Entities that the Doc already has stay, and those that overlap them are left out."""
        spans = list(self.doc.ents)
        taken = {token for span in spans for token in range(span.start, span.end)}
        for tokens, sentence in sentences:
            for entity in sentence.entities:
                start, end = tokens[entity.first - 1], tokens[entity.last - 1] + 1
                if taken.isdisjoint(range(start, end)):
                    spans.append(Span(self.doc, start, end, entity.label))
                    extras = spans[-1]._
                    extras.value, extras.unit = entity.value, entity.unit
                    extras.confidence = entity.confidence
        self.doc.set_ents(spans)

    def _add_extras(self, tokens: list[int], sentence: Sentence) -> None:
        root = sentence.root
        if root is None or (root.confidence is None and not root.deps):
            return
        for token, word in zip(tokens, sentence.words, strict=True):
            extras = self.doc[token]._
            extras.confidence = word.confidence
            extras.deps = [
                {**dep, "head": tokens[dep["head"] - 1] if dep["head"] else token}
                for dep in word.deps
            ]

    def _head_of_space(self, token: int) -> int:
        """The word before it, as in spaCy's own models, unless a sentence was started since."""
        after = bisect_left(self.words, token)
        if 0 < after < len(self.words) and 1 in self.marks[self.words[after - 1] + 1 : token + 1]:
            return self.words[after]
        return self.words[max(after - 1, 0)]
