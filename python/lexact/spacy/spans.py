"""A Doc's chunks and triples. They are read from it as it stands, so they follow any changes."""

from collections.abc import Iterator
from dataclasses import dataclass

from spacy.tokens import Doc, Span, Token

import lexact


@dataclass(frozen=True)
class Triple:
    """A `lexact.Triple` made of spaCy's objects. It unpacks as `subject, verb, object`."""

    subject: Span | None
    verb: Token
    object: Span | None
    negated: bool

    def __iter__(self) -> Iterator[Span | Token | None]:
        return iter((self.subject, self.verb, self.object))


def noun_chunks(doc: Doc) -> Iterator[tuple[int, int, int]]:
    """spaCy's iterator for `noun_chunks`, for the relations of Universal Dependencies."""
    label = doc.vocab.strings.add("NP")
    for tokens, sentence in _trees(doc):
        for chunk in sentence.noun_chunks:
            yield *_bounds(tokens, chunk), label


def triples(doc: Doc) -> list[Triple]:
    """The getter of `doc._.triples`."""
    found = []
    for tokens, sentence in _trees(doc):
        for triple in sentence.triples:
            subject, acted_on = (
                None if part is None else doc[slice(*_bounds(tokens, part))]
                for part in (triple.subject, triple.object)
            )
            found.append(Triple(subject, tokens[triple.verb.id - 1], acted_on, triple.negated))
    return found


def _bounds(tokens: list[Token], span: lexact.Span) -> tuple[int, int]:
    words = span.words
    return tokens[words[0].id - 1].i, tokens[words[-1].id - 1].i + 1


def _trees(doc: Doc) -> Iterator[tuple[list[Token], lexact.Sentence]]:
    """Each sentence's tokens but for white space, and their tree."""
    if all(token.is_space for token in doc):
        return
    language = "" if doc.lang_ in ("", "xx") else f"# language = {doc.lang_}\n"
    for span in doc.sents:
        if tokens := [token for token in span if not token.is_space]:
            ids = {token.i: id for id, token in enumerate(tokens, 1)}
            [sentence] = lexact.read_conllu(language + "".join(_row(each, ids) for each in tokens))
            yield tokens, sentence


def _row(token: Token, ids: dict[int, int]) -> str:
    head = 0 if token.head == token else ids.get(token.head.i, 0)
    relation = "root" if token.dep_ == "ROOT" else token.dep_
    labels = [token.text, token.lemma_, token.pos_, token.tag_, token.morph, head, relation]
    cells = map(str, [ids[token.i], *labels, "_", "_"])
    # A tab or a line end in a token would break the row.
    return "\t".join(cell if cell.strip() and cell.isprintable() else "_" for cell in cells) + "\n"
