"""A spaCy pipeline component: `nlp.add_pipe("lexact")`."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import Any, cast

import numpy
import srsly
from spacy.language import Language
from spacy.tokens import Doc, Token
from thinc.types import Ints2d

from lexact import Parser, Sentence, read_conllu

_MAX_SENTENCE_WORDS = 4096
_COLUMNS: list[int | str] = ["HEAD", "DEP", "POS", "TAG", "LEMMA", "MORPH"]
_SAVED_FILE = "parser.msgpack"

if not Token.has_extension("lag_type"):
    Token.set_extension("lag_type", default="")


def noun_chunks(doc: Doc) -> Iterator[tuple[int, int, int]]:
    """spaCy's iterator for `noun_chunks`, for the relations of Universal Dependencies.

    It reads the Doc as it stands, so it follows merged tokens and changed heads.
    """
    label = doc.vocab.strings.add("NP")
    if all(token.is_space for token in doc):
        return
    for span in doc.sents:
        tokens = [token for token in span if not token.is_space]
        ids = {token.i: id for id, token in enumerate(tokens, 1)}
        rows = (
            f"{id}\t{token.text if token.is_punct else 'w'}\t_\t{token.pos_}\t_\t_\t"
            f"{0 if token.head == token else ids.get(token.head.i, 0)}\t{token.dep_}\t_\t_\n"
            for id, token in enumerate(tokens, 1)
        )
        for sentence in read_conllu("".join(rows)):
            for chunk in sentence.noun_chunks:
                words = chunk.words
                yield tokens[words[0].id - 1].i, tokens[words[-1].id - 1].i + 1, label


def _has_sentences(doc: Doc) -> bool:
    return doc.has_annotation("SENT_START", require_complete=True)


class Component:
    """Fills in a Doc's sentences, heads, relations, tags, lemmas and features.

    The Doc keeps its own tokens, and its sentence boundaries if all of them are already set.
    """

    # A saved pipeline is made from its config before it is read from disk. So a file that the
    # config names may be missing until the first Doc.
    missing: FileNotFoundError | None = None

    def __init__(self, parser: Parser) -> None:
        self.parser = parser

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """The same for many Docs, whose texts are parsed in batches on all cores."""
        if self.missing:
            raise self.missing
        docs = iter(docs)
        while batch := list(islice(docs, batch_size)):
            texts = ["" if _has_sentences(doc) else doc.text for doc in batch]
            yield from map(self._annotate, batch, self.parser.parse_batch(texts))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """The contents of the parser's model and lexicon, if it has its own."""
        if self.missing:
            raise self.missing
        _, (model, lexicon, *_) = self.parser.__reduce__()
        return bytes(srsly.msgpack_dumps({"format": 1, "model": model, "lexicon": lexicon}))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Component":
        saved = srsly.msgpack_loads(data)
        if not isinstance(saved, dict) or saved.get("format") != 1:
            raise ValueError("this is not a Lexact component in a format that this release knows")
        _, recipe = self.parser.__reduce__()
        self.parser = Parser._restore(saved["model"], saved["lexicon"], *recipe[2:])
        self.missing = None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _SAVED_FILE).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Component":
        # A pipeline from the first release has its config and no folder for this component.
        if Path(path).exists():
            return self.from_bytes(Path(path, _SAVED_FILE).read_bytes())
        return self

    def _annotate(self, doc: Doc, sentences: list[Sentence]) -> Doc:
        cast(Any, doc).noun_chunks_iterator = noun_chunks
        words = [token for token in doc if not token.is_space]
        if not words:
            return doc
        # A row for each token. White space depends on the word before it, as in spaCy's own models.
        rows: dict[int, tuple[int, str, str, str, str, str]] = {}
        for tokens, sentence in self._sentences(doc, words, sentences):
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

    def _sentences(
        self, doc: Doc, words: list[Token], sentences: list[Sentence]
    ) -> Iterator[tuple[list[Token], Sentence]]:
        """Each sentence's tokens, and their parse."""
        parsed: dict[int, Sentence | None]
        if _has_sentences(doc):
            parsed = {span.start_char: None for span in doc.sents}
        else:
            parsed = {sentence.words[0].start: sentence for sentence in sentences}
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
    # For Docs that are copied, or read back from bytes.
    cast(Any, nlp.vocab).get_noun_chunks = noun_chunks
    try:
        return Component(Parser(model=model, lexicon=lexicon, kernel=kernel))
    except FileNotFoundError as error:
        component = Component(Parser(kernel=kernel))
        component.missing = error
        return component
