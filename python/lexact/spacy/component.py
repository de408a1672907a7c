"""The pipeline component."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, cast
from weakref import WeakKeyDictionary

import srsly
from spacy.language import Language
from spacy.pipeline.dep_parser import parser_score
from spacy.pipeline.lemmatizer import lemmatizer_score
from spacy.pipeline.morphologizer import morphologizer_score
from spacy.pipeline.tagger import tagger_score
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span, Token
from spacy.training import Example
from spacy.util import raise_error

from lexact import Parser, Sentence
from lexact.spacy.spans import doc_triples, noun_chunks
from lexact.spacy.tokens import Tokens

ErrorHandler = Callable[[str, Any, list[Doc], Exception], Any]

# What a parser has already made of a Doc's text, when Lexact's tokenizer made the Doc.
PARSED: WeakKeyDictionary[Doc, tuple[Parser, list[Sentence]]] = WeakKeyDictionary()
_SAVED_FILE = "parser.msgpack"

for _name, _default in {"lag_type": "", "confidence": None, "deps": None}.items():
    if not Token.has_extension(_name):
        Token.set_extension(_name, default=_default)
if not Doc.has_extension("triples"):
    Doc.set_extension("triples", getter=doc_triples)
for _name in ("value", "unit", "confidence"):
    if not Span.has_extension(_name):
        Span.set_extension(_name, default=None)


class Component:
    """Fills in a Doc's sentences, heads, relations, tags, lemmas and features, and perhaps entities.

    The Doc keeps its own tokens, and each `is_sent_start` that is already set.
    """

    # A saved pipeline is made from its config before it is read from disk. So a file that the
    # config names may be missing until the first Doc.
    missing: FileNotFoundError | None = None
    # Older pickles lack these.
    name = "lexact"
    error_handler: ErrorHandler | None = None

    def __init__(self, parser: Parser) -> None:
        self.parser = parser

    def __call__(self, doc: Doc) -> Doc:
        self.check_files()
        self._annotate([doc])
        return doc

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """The same for many Docs, whose texts are parsed in batches on all cores."""
        self.check_files()
        docs = iter(docs)
        while batch := list(islice(docs, batch_size)):
            yield from self._survivors(batch)

    def check_files(self) -> None:
        """Raises the error for a model or a lexicon that is still missing."""
        if self.missing:
            raise self.missing

    def set_error_handler(self, error_handler: ErrorHandler) -> None:
        self.error_handler = error_handler

    def get_error_handler(self) -> ErrorHandler:
        return self.error_handler or raise_error

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """For `nlp.evaluate`: the scores of the components of spaCy that this one replaces."""
        examples = list(examples)
        scores: dict[str, Any] = {}
        scorers = [tagger_score, morphologizer_score, lemmatizer_score, parser_score]
        for scorer in [*scorers, get_ner_prf] if self.parser.entities else scorers:
            scores.update(scorer(examples, **settings))
        return scores

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """The contents of the parser's model and lexicon, if it has its own."""
        self.check_files()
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

    def _survivors(self, docs: list[Doc]) -> list[Doc]:
        """A batch that fails is tried a Doc at a time, so that the handler gets only the bad ones."""
        try:
            self._annotate(docs)
        except Exception as error:  # noqa: BLE001
            if len(docs) > 1:
                return [kept for doc in docs for kept in self._survivors([doc])]
            self.get_error_handler()(self.name, self, docs, error)
            return []
        return docs

    def _annotate(self, docs: list[Doc]) -> None:
        batch = [Tokens(doc) for doc in docs]
        divided = [
            list(tokens.sentences(parsed, self._has_contractions()))
            for tokens, parsed in zip(batch, self._parse_texts(batch), strict=True)
        ]
        # Where the Doc's words or sentences are not Lexact's, they are parsed as they are.
        unparsed = [
            [doc[token].text for token in tokens]
            for doc, sentences in zip(docs, divided, strict=True)
            for tokens, sentence in sentences
            if sentence is None
        ]
        again = iter(self.parser.parse_batch(unparsed))
        for tokens, sentences in zip(batch, divided, strict=True):
            cast(Any, tokens.doc).noun_chunks_iterator = noun_chunks
            if sentences:
                parsed = [
                    (own, next(again)[0] if parse is None else parse) for own, parse in sentences
                ]
                tokens.annotate(parsed)
                if self.parser.entities:
                    tokens.add_entities(parsed)

    def _has_contractions(self) -> bool:
        """Whether a token may be words that it does not spell, and that the model cannot parse as one."""
        # A user's stand-in for the parser need not name a language.
        code: str = getattr(self.parser, "language", "en")
        return code.partition("-")[0] != "en"

    def _parse_texts(self, batch: list[Tokens]) -> list[list[Sentence]]:
        """The parse of each Doc's text, where that is known or is needed to find its sentences."""
        known, texts = [], []
        for tokens in batch:
            parser, sentences = PARSED.pop(tokens.doc, (None, None))
            known.append(sentences if parser is self.parser else None)
            is_needless = known[-1] or tokens.has_sentences() and not self._has_contractions()
            texts.append("" if is_needless else tokens.doc.text)
        return [old or new for old, new in zip(known, self.parser.parse_batch(texts), strict=True)]


@Language.factory(
    "lexact",
    default_config={
        "model": None,
        "lexicon": None,
        "kernel": False,
        "enhanced": False,
        "confidence": False,
        "entities": False,
        "chunks": False,
        "triples": False,
        "until": None,
    },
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
    nlp: Language,
    name: str,
    model: str | None,
    lexicon: str | None,
    kernel: bool,
    enhanced: bool = False,
    confidence: bool = False,
    entities: bool = False,
    chunks: bool = False,
    triples: bool = False,
    until: str | None = None,
) -> Component:
    """The factory that spaCy calls. The settings are those of `lexact.Parser`."""
    # For Docs that are copied, or read back from bytes.
    cast(Any, nlp.vocab).get_noun_chunks = noun_chunks
    flags: dict[str, Any] = {"kernel": kernel, "enhanced": enhanced, "confidence": confidence}
    flags |= {"entities": entities, "chunks": chunks, "triples": triples, "until": until}
    try:
        component = Component(Parser(model=model, lexicon=lexicon, **flags))
    except FileNotFoundError as error:
        component = Component(Parser(model=None, lexicon=None, **flags))
        component.missing = error
    component.name = name
    return component
