"""A pipeline whose tokens and sentences are Lexact's own."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import tee
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import DummyTokenizer

from lexact import Parser, Sentence
from lexact.spacy.component import PARSED, Component
from lexact.spacy.merged import token_places

_TOKENIZER = "lexact.Tokenizer.v1"


def load(
    model: str | os.PathLike[str] | None = None,
    *,
    lexicon: str | os.PathLike[str] | None = None,
    kernel: bool = False,
    enhanced: bool = False,
    confidence: bool = False,
    entities: bool = False,
    chunks: bool = False,
    triples: bool = False,
    until: str | None = None,
) -> Language:
    """A pipeline that gives the trees of `lexact.Parser` with the same settings."""
    language = Parser(model=model, lexicon=lexicon).language
    try:
        spacy.util.get_lang_class(language)
    except ImportError:
        language = "xx"
    nlp = spacy.blank(language, config={"nlp": {"tokenizer": {"@tokenizers": _TOKENIZER}}})
    files = {"model": model and os.fspath(model), "lexicon": lexicon and os.fspath(lexicon)}
    flags = {"kernel": kernel, "enhanced": enhanced, "confidence": confidence}
    flags |= {"entities": entities, "chunks": chunks, "triples": triples}
    nlp.add_pipe("lexact", config={**files, **flags, "until": until})
    return nlp


class Tokenizer(DummyTokenizer):
    """Finds words by parsing with the component's parser, and leaves the trees for it to use."""

    def __init__(self, nlp: Language) -> None:
        self.nlp, self.vocab = nlp, nlp.vocab

    def __call__(self, text: str) -> Doc:
        parser = self._parser()
        return self._doc(text, parser, parser.parse(text))

    def pipe(self, texts: Iterable[Any], **_: Any) -> Iterator[Any]:
        """The same on all cores. A Doc, and whatever spaCy will refuse, is passed on as it is."""

        def is_text(item: Any) -> bool:
            return isinstance(item, str) and len(item) <= self.nlp.max_length

        parser, (items, ahead) = self._parser(), tee(texts)
        parses = parser.pipe(item if is_text(item) else "" for item in ahead)
        for sentences, item in zip(parses, items, strict=True):
            yield self._doc(item, parser, sentences) if is_text(item) else item

    def _parser(self) -> Parser:
        for _, component in self.nlp.components:
            if isinstance(component, Component):
                component.check_files()
                return component.parser
        raise ValueError("Lexact's tokenizer needs its component; disable that, but keep it")

    def _doc(self, text: str, parser: Parser, sentences: list[Sentence]) -> Doc:
        tokens: list[str] = []
        spaces: list[bool] = []
        done = 0
        places = [place for sentence in sentences for place in token_places(text, sentence)]
        for start, end in [*places, (len(text), len(text))]:
            if done < start and tokens and text[done] == " ":
                spaces[-1], done = True, done + 1
            # Any other white space is a token, since a Doc keeps all of its text.
            if done < start:
                tokens.append(text[done:start])
                spaces.append(False)
                done = start
            if done < end:
                tokens.append(text[done:end])
                spaces.append(False)
                done = end
        doc = Doc(self.vocab, tokens, spaces)
        PARSED[doc] = (parser, sentences)
        return doc


def make_tokenizer() -> Callable[[Language], Tokenizer]:
    """What spaCy calls for a pipeline from `load`, also when it reads one back from disk."""

    def make(nlp: Language) -> Tokenizer:
        # spaCy would give a tokenizer one text at a time, which leaves all cores idle but one.
        vars(nlp)["pipe"] = partial(_pipe, nlp)
        return Tokenizer(nlp)

    return make


spacy.util.registry.tokenizers.register(_TOKENIZER, func=make_tokenizer)


def _pipe(nlp: Language, texts: Iterable[Any], **settings: Any) -> Any:
    if isinstance(nlp.tokenizer, Tokenizer) and settings.get("n_process", 1) == 1:
        texts = nlp.tokenizer.pipe(texts)
    return type(nlp).pipe(nlp, texts, **settings)
