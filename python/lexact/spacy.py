"""A spaCy pipeline component: `nlp.add_pipe("lexact")`."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from typing import cast

import numpy
from spacy.language import Language
from spacy.tokens import Doc, Token
from thinc.types import Ints2d

from lexact import Parser, Sentence

_MAX_SENTENCE_WORDS = 4096
_COLUMNS: list[int | str] = ["HEAD", "DEP", "POS", "TAG", "LEMMA", "MORPH"]

if not Token.has_extension("lag_type"):
    Token.set_extension("lag_type", default="")


class Component:
    """Fills in a Doc's sentences, heads, relations, tags, lemmas and features.

    The Doc keeps its own tokens, and its sentence boundaries if all of them are already set.
    """

    def __init__(self, parser: Parser) -> None:
        self.parser = parser

    def __call__(self, doc: Doc) -> Doc:
        words = [token for token in doc if not token.is_space]
        if not words:
            return doc
        # A row for each token. White space depends on the word before it, as in spaCy's own models.
        rows: dict[int, tuple[int, str, str, str, str, str]] = {}
        for tokens, sentence in self._sentences(doc, words):
            for token, word in zip(tokens, sentence.words, strict=True):
                head, relation = (
                    (tokens[word.head - 1].i, word.deprel) if word.head else (token.i, "ROOT")
                )
                rows[token.i] = (head, relation, word.upos, word.xpos, word.lemma, word.feats)
                token._.lag_type = word.type

        array = numpy.zeros((len(doc), len(_COLUMNS)), dtype="uint64")
        last_word = words[0].i
        for token in doc:
            last_word = last_word if token.is_space else token.i
            head, *labels, feats = rows.get(
                token.i, (last_word, "dep", "SPACE", "_SP", token.text, "")
            )
            ids = [doc.vocab.strings.add(label) for label in labels]
            array[token.i] = [(head - token.i) % 2**64, *ids, doc.vocab.morphology.add(feats)]
        return doc.from_array(_COLUMNS, cast(Ints2d, array))

    def _sentences(self, doc: Doc, words: list[Token]) -> Iterator[tuple[list[Token], Sentence]]:
        """Each sentence's tokens, and their parse."""
        parsed: dict[int, Sentence | None]
        if doc.has_annotation("SENT_START", require_complete=True):
            parsed = {span.start_char: None for span in doc.sents}
        else:
            parsed = {sentence.words[0].start: sentence for sentence in self.parser.parse(doc.text)}
        starts = [token.idx for token in words]
        cuts = sorted({0, len(words), *(bisect_left(starts, offset) for offset in parsed)})
        for first, end in pairwise(cuts):
            for start in range(first, end, _MAX_SENTENCE_WORDS):
                tokens = words[start : min(end, start + _MAX_SENTENCE_WORDS)]
                forms = [token.text for token in tokens]
                sentence = parsed.get(tokens[0].idx)
                if sentence is None or [word.form for word in sentence.words] != forms:
                    sentence = self.parser.parse_words(forms)
                yield tokens, sentence


@Language.factory(
    "lexact",
    default_config={"model": None, "lexicon": None, "kernel": False},
    assigns=[
        "token.head",
        "token.dep",
        "token.pos",
        "token.tag",
        "token.lemma",
        "token.morph",
        "doc.sents",
    ],
)
def make_component(
    nlp: Language, name: str, model: str | None, lexicon: str | None, kernel: bool
) -> Component:
    """The factory that spaCy calls. The settings are those of `lexact.Parser`."""
    return Component(Parser(model=model, lexicon=lexicon, kernel=kernel))
