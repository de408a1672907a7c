"""Recasts clauses that the teacher labelled, with their trees, as the kinds that text lacks."""

from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from teacher import conllu, questions, statements, trees
from teacher.stock import Stock

Kind = Callable[[Stock], conllu.Sentence]

MOST_SENTENCES_READ = 150_000
# How many of each kind to compose for every thousand sentences read.
KINDS: dict[Kind, int] = {
    statements.plain: 55,
    statements.headline: 55,
    statements.imperative: 35,
    statements.titled: 8,
    statements.perfect: 4,
    statements.reduced_relative: 14,
    statements.shared_object: 8,
    statements.gapping: 4,
    statements.extraposition: 10,
    questions.yes_or_no: 35,
    questions.existential: 7,
    questions.object_question: 45,
    questions.distant_question: 16,
    questions.embedded_question: 12,
    questions.copular_question: 8,
    questions.relative: 18,
}
TRIES = 20
# Sentences with crossing arcs are too rare to be learned unless they are seen again.
CROSSING_REPEATS = 2


def attempts(stock: Stock, kind: Kind, count: int) -> Iterator[conllu.Sentence]:
    """A kind gives up with `LookupError` when what it drew does not suit it."""
    for _ in range(count):
        try:
            yield kind(stock)
        except LookupError:
            continue


def compose(folder: Path, out: Path) -> None:
    """Writes a file for each kind, and one that repeats the sentences with crossing arcs."""
    paths = sorted(folder.glob("*.conllu"))
    sentences = [*islice((s for path in paths for s in conllu.read(path)), MOST_SENTENCES_READ)]
    stock = Stock(sentences)
    out.mkdir(parents=True, exist_ok=True)
    for kind, share in KINDS.items():
        wanted = share * len(sentences) // 1000
        composed = [*islice(attempts(stock, kind, TRIES * wanted), wanted)]
        conllu.write(out / f"{kind.__name__}.conllu", composed)
        print(f"{kind.__name__}: {len(composed)} sentences", flush=True)
    everything = (sentence for path in paths for sentence in conllu.read(path))
    crossing = [each for each in everything if trees.has_crossing([0, *(w.head for w in each)])]
    conllu.write(out / "crossing.conllu", crossing * CROSSING_REPEATS)
    print(f"crossing: {len(crossing)} sentences", flush=True)
