"""Recasts clauses that the teacher labelled, with their trees, as the kinds that text lacks."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from teacher import (
    comparisons,
    conllu,
    garden_paths,
    notes,
    questions,
    rearranged,
    statements,
    trees,
)
from teacher.stock import Stock

Kind = Callable[[Stock], conllu.Sentence]

MOST_SENTENCES_READ = 230_000
# How many of each kind to compose for every thousand sentences read.
KINDS: dict[Kind, int] = {
    statements.plain: 55,
    statements.headline: 55,
    statements.imperative: 45,
    statements.titled: 8,
    statements.perfect: 4,
    statements.reduced_relative: 14,
    statements.shared_object: 8,
    statements.gapping: 4,
    statements.extraposition: 10,
    statements.tidings: 2,
    statements.presentation: 1,
    questions.yes_or_no: 35,
    questions.existential: 7,
    questions.object_question: 45,
    questions.distant_question: 16,
    questions.control_question: 7,
    questions.embedded_question: 12,
    questions.copular_question: 8,
    questions.concession: 5,
    questions.relative: 24,
    comparisons.sameness: 4,
    comparisons.equality: 5,
    comparisons.inequality: 7,
    notes.recipe_step: 30,
    notes.caption: 12,
    notes.finding: 12,
    notes.brand: 10,
    notes.invitation: 6,
    garden_paths.fronted_phrase: 30,
    garden_paths.compound_subject: 20,
    garden_paths.open_apposition: 8,
    garden_paths.distant_subject: 16,
    garden_paths.own_object: 20,
    garden_paths.listed_verbs: 8,
    garden_paths.long_object: 12,
    garden_paths.bare_relative: 10,
    garden_paths.second_main_verb: 10,
    garden_paths.get_passive: 8,
    garden_paths.past_intransitive: 10,
}
TRIES = 20
# The share of composed sentences with crossing arcs that follow another sentence without a stop.
RUN_ON_SHARE = 0.25


def has_crossing(sentence: conllu.Sentence) -> bool:
    """Whether any two of its arcs cross."""
    return trees.has_crossing([0, *(word.head for word in sentence)])


def attempts(stock: Stock, kind: Kind, count: int) -> Iterator[conllu.Sentence]:
    """A kind gives up with `LookupError` when what it drew does not suit it."""
    for _ in range(count):
        try:
            sentence = kind(stock)
            runs_on = has_crossing(sentence) and stock.chance.random() < RUN_ON_SHARE
            yield rearranged.run_on(stock, sentence) if runs_on else sentence
        except LookupError:
            continue


def compose(folder: Path, out: Path) -> None:
    """Writes a file for each kind, and for the sentences whose arcs cross or can be made to."""
    paths = sorted(folder.glob("*.conllu"))
    sentences = [*islice((s for path in paths for s in conllu.read(path)), MOST_SENTENCES_READ)]
    stock = Stock(sentences)
    out.mkdir(parents=True, exist_ok=True)
    for kind, share in KINDS.items():
        wanted = share * len(sentences) // 1000
        composed = [*islice(attempts(stock, kind, TRIES * wanted), wanted)]
        conllu.write(out / f"{kind.__name__}.conllu", composed)
        print(f"{kind.__name__}: {len(composed)} sentences", flush=True)
    crossing, postponed = [], []
    for sentence in (sentence for path in paths for sentence in conllu.read(path)):
        if has_crossing(sentence):
            crossing.append(sentence)
        elif any(word.relation.startswith("acl") for word in sentence):
            with suppress(LookupError):
                postponed.append(rearranged.postponed(sentence))
    # Crossing arcs are too rare to be learned unless they are seen again.
    conllu.write(out / "crossing.conllu", crossing)
    conllu.write(out / "postponed.conllu", postponed)
    print(f"crossing: {len(crossing)} sentences\npostponed: {len(postponed)} sentences", flush=True)
