"""Has the teacher say how likely each of Lexact's arcs is. These are model-labelled data."""

from pathlib import Path

import torch

from teacher import signs
from teacher.label import Labeller, share_of
from teacher.network import padded
from teacher.signs import Signs, Student


@torch.inference_mode()
def rate(labeller: Labeller, parsed: list[list[Signs]]) -> list[list[Signs]]:
    """Gives each word its chance, and returns the sentences that were short enough for that."""
    sentences = [[word.word() for word in each] for each in parsed]
    sources = dict(zip(map(id, sentences), parsed, strict=True))
    kinds = [relation.partition(":")[0] for relation in labeller.network.relations]
    rated = []
    for batch, scores in labeller.scored(labeller.splitter.examples(sentences)):
        heads = padded([[0, *(word.head for word in each.sentence)] for each in batch], 0)
        arcs = scores.arcs.softmax(-1).gather(2, heads[..., None])
        chances = (arcs * labeller.network.relate(scores.states, heads).softmax(-1)).tolist()
        for example, rows in zip(batch, chances, strict=True):
            rated.append(sources[id(example.sentence)])
            for own, word, row in zip(rated[-1], example.sentence, rows[1:], strict=False):
                _, chosen = word.arc
                own.chance = min(
                    1, sum(p for p, kind in zip(row, kinds, strict=True) if kind == chosen)
                )
    return rated


def review(
    checkpoint: Path, folder: Path, student: Student, out: Path, share: int, shares: int
) -> None:
    """Reviews this process's share of the parts that `out` lacks."""
    labeller, paths = share_of(checkpoint, folder, share, shares)
    out.mkdir(parents=True, exist_ok=True)
    for path in paths:
        if not (done := out / f"{path.stem}.jsonl").exists():
            signs.write(done, rate(labeller, signs.parse(student, path)))
            print(path.name, flush=True)
