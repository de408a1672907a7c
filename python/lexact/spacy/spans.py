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
    particle: str | None = None
    recipient: Span | None = None
    complement: Span | None = None
    clause: Span | None = None
    # Each after its preposition, if it has one.
    obliques: tuple[tuple[str | None, Span], ...] = ()
    status: str = "fact"

    def __iter__(self) -> Iterator[Span | Token | None]:
        return iter((self.subject, self.verb, self.object))


def noun_chunks(doc: Doc) -> Iterator[tuple[int, int, int]]:
    """spaCy's iterator for `noun_chunks`, for the relations of Universal Dependencies."""
    label = doc.vocab.strings.add("NP")
    for tokens, sentence in _trees(doc):
        for chunk in sentence.noun_chunks:
            yield *_bounds(tokens, chunk), label


def doc_triples(doc: Doc) -> list[Triple]:
    """The getter of `doc._.triples`."""
    return [_converted(each, tokens) for tokens, tree in _trees(doc) for each in tree.triples]


def _converted(triple: lexact.Triple, tokens: list[Token]) -> Triple:
    def span(part: lexact.Span) -> Span:
        return tokens[0].doc[slice(*_bounds(tokens, part))]

    parts = (triple.subject, triple.object, triple.recipient, triple.complement, triple.clause)
    subject, acted_on, *rest = (None if part is None else span(part) for part in parts)
    recipient, complement, clause = rest
    return Triple(
        subject,
        tokens[triple.verb.id - 1],
        acted_on,
        triple.negated,
        triple.particle,
        recipient,
        complement,
        clause,
        tuple((oblique.preposition, span(oblique)) for oblique in triple.obliques),
        triple.status,
    )


def _bounds(tokens: list[Token], span: lexact.Span) -> tuple[int, int]:
    return tokens[span.first - 1].i, tokens[span.last - 1].i + 1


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
    # Only an entity's bounds matter here, and spaCy's labels may hold anything.
    entity = f"LagEntity={token.ent_iob_}-X" if token.ent_type_ else "_"
    cells = map(str, [ids[token.i], *labels, "_", entity])
    # A tab or a line end in a token would break the row.
    return "\t".join(cell if cell.strip() and cell.isprintable() else "_" for cell in cells) + "\n"
