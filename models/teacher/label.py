"""Gives sentences the teacher's tags and trees. These are model-labelled data."""

import copy
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import torch

from teacher import conllu, encoder, integers
from teacher.asides import label_apart
from teacher.batches import CAPITALISED, HIDDEN, LOWER, UPPER, Example, Splitter, batches, by_length
from teacher.network import Network, Scores
from teacher.pretrained import ENCODERS
from teacher.train import compare

BATCH_PIECES = 512
SAMPLE_SENTENCES = 200
# Title Case leaves words of up to this many letters, such as "with", in lower case.
MINOR_WORD = 4
# Lexact errs in other places than the teacher, so its choices settle the teacher's close calls.
LEXACT_LEAD = 0.8
# A second treebank keeps its trees, and takes only the first one's tags from the teacher.
TREEBANK_LEAD = 50


def has_telling_capitals(example: Example) -> bool:
    """False for a heading or a shout, where a capital is no sign of a name."""
    shapes = list(zip(example.sentence, example.shapes[1:], strict=True))
    capitalised = sum(shape in (CAPITALISED, UPPER) for _, shape in shapes)
    lower = [word.form for word, shape in shapes if shape == LOWER]
    return capitalised < max(4, 2 * len(lower)) or any(len(form) > MINOR_WORD for form in lower)


class Labeller:
    """The trained teacher."""

    def __init__(self, checkpoint: Path, sample: list[conllu.Sentence]) -> None:
        saved = torch.load(checkpoint, mmap=True)
        pretrained = ENCODERS[saved["encoder"]]
        self.splitter = Splitter(pretrained)
        self.frozen, layers = encoder.load(pretrained)
        self.network = Network(layers, saved["tags"], saved["relations"]).eval()
        self.network.load_state_dict(saved["network"])
        sample = copy.deepcopy(sample[:: 1 + len(sample) // SAMPLE_SENTENCES])
        both = torch.nn.ModuleList([self.frozen, self.network])
        integers.convert(both, lambda: self.label(sample))

    def scored(self, examples: list[Example]) -> Iterator[tuple[list[Example], Scores]]:
        """Runs the network on batches of like length."""
        for example in examples:
            if not has_telling_capitals(example):
                example.shapes = [HIDDEN] * len(example.shapes)
        for batch in batches(by_length(examples), BATCH_PIECES):
            layout = self.frozen.layout([len(example.pieces) for example in batch])
            pieces = self.frozen([example.pieces for example in batch], layout)
            yield batch, self.network(pieces, layout, batch)

    @torch.inference_mode()
    def label(self, sentences: list[conllu.Sentence], lead: float = 0) -> list[conllu.Sentence]:
        """Labels in place, and gives the sentences that were short enough to label."""
        examples = self.splitter.examples(sentences)
        for batch, scores in self.scored(examples):
            self.network.label(scores, batch, lead)
        return [example.sentence for example in examples]


def share_of(
    checkpoint: Path, folder: Path, share: int, shares: int
) -> tuple[Labeller, list[Path]]:
    """The teacher, and this process's share of the folder's parts."""
    paths = sorted(folder.glob("*.conllu"))
    if not paths:
        raise SystemExit(f"{folder}: there is no .conllu file in it")
    return Labeller(checkpoint, [*conllu.read(paths[0])]), paths[share::shares]


def label(
    checkpoint: Path, folder: Path, out: Path, share: int, shares: int, lead: float, asides: bool
) -> None:
    """Labels this process's share of the parts that `out` lacks. Their own arcs get this `lead`."""
    labeller, paths = share_of(checkpoint, folder, share, shares)
    out.mkdir(parents=True, exist_ok=True)
    for path in paths:
        if not (out / path.name).exists():
            started, sentences = time.monotonic(), [*conllu.read(path)]
            words = [(word, word.xpos) for sentence in sentences for word in sentence]
            whole = partial(labeller.label, lead=lead)
            labelled = label_apart(sentences, whole) if asides else whole(sentences)
            for word, earlier_tag in words:
                # The lemma is Lexact's, and holds only for the tag that Lexact chose.
                word.lemma = word.lemma if word.xpos == earlier_tag else "_"
            conllu.write(out / path.name, labelled, has_tokens=True)
            print(
                f"{path.name}: {len(words)} words, {time.monotonic() - started:.0f} s", flush=True
            )


def score(checkpoint: Path, treebank: Path) -> str:
    """How well the teacher, as it runs when it labels, does on a treebank's words."""
    labeller = Labeller(checkpoint, [*conllu.read(treebank)])
    gold = [example.sentence for example in labeller.splitter.examples([*conllu.read(treebank)])]
    return compare(gold, labeller.label(copy.deepcopy(gold)))
