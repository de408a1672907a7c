"""Fine-tunes the teacher on treebanks, saving a checkpoint after each epoch."""

import copy
import os
import random
import time
from dataclasses import replace
from itertools import chain
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from teacher import conllu, encoder, names
from teacher.batches import HIDDEN, Example, Splitter, batches, by_length
from teacher.network import Network, Scores, fast_floats, padded
from teacher.pretrained import ENCODERS, Pretrained

BATCH_PIECES = 768
LAYER_RATE = 1.5e-4
OTHER_RATE = 2e-3
WARM_UP = 0.08
# Headings and chat do not use capitals as prose does, so the network must manage without them.
SHARE_WITHOUT_SHAPES = 0.2
UNSCORED = -100
# Few words are in names, so their loss would otherwise be lost among the others.
NAMES_WEIGHT = 2


class Trainer:
    """The network, with the frozen layers' output for each sentence kept from its first use."""

    def __init__(self, sentences: list[conllu.Sentence], pretrained: Pretrained) -> None:
        torch.manual_seed(1)
        self.frozen, layers = encoder.load(pretrained)
        tags = sorted({word.tag for sentence in sentences for word in sentence})
        relations = sorted({word.relation for sentence in sentences for word in sentence})
        self.network = Network(layers, tags, relations)
        self.tag_numbers = {tag: number for number, tag in enumerate(tags)}
        self.kept: dict[tuple[int, ...], Tensor] = {}
        tuned = {id(parameter) for parameter in layers.parameters()}
        others = [each for each in self.network.parameters() if id(each) not in tuned]
        groups = [{"params": list(layers.parameters())}, {"params": others}]
        self.optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)

    def scores(self, batch: list[Example]) -> Scores:
        """Runs the network."""
        keys = [tuple(example.pieces) for example in batch]
        lengths = [len(key) for key in keys]
        layout = self.frozen.layout(lengths)
        with fast_floats():
            if not all(key in self.kept for key in keys):
                output = self.frozen([example.pieces for example in batch], layout)
                outputs = output[: layout.count].bfloat16().split(lengths)
                self.kept.update(zip(keys, outputs, strict=True))
            pieces = layout.rounded(torch.cat([self.kept[key] for key in keys]).float())
            scores: Scores = self.network(pieces, layout, batch)
        return scores

    def step(self, batch: list[Example], progress: float) -> None:
        """Learns from one batch, `progress` of the way through training."""
        sentences = [[*example.sentence] for example in batch]
        heads = padded([[UNSCORED] + [w.head for w in each] for each in sentences], UNSCORED)
        scored = heads != UNSCORED
        words = [word for sentence in sentences for word in sentence]
        tags = torch.tensor([self.tag_numbers[word.tag] for word in words])
        relations = torch.tensor([self.network.relations.index(word.relation) for word in words])
        entities = torch.tensor(
            [names.TAGS.index(word.entity) if word.entity else UNSCORED for word in words]
        )
        scores = self.scores(batch)
        named = self.network.namer(scores.states[scored])
        related = self.network.relate(scores.states, heads.clamp(min=0))
        loss = (
            functional.cross_entropy(scores.arcs[scored], heads[scored])
            + functional.cross_entropy(related[scored], relations)
            + functional.cross_entropy(self.network.tagger(scores.states[scored]), tags)
            + functional.cross_entropy(named, entities, reduction="none").mean() * NAMES_WEIGHT
        )
        self.optimiser.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 2.0, foreach=True)
        share = min(progress / WARM_UP, 1.0, 1.5 * (1 - progress))
        for group, rate in zip(self.optimiser.param_groups, (LAYER_RATE, OTHER_RATE), strict=True):
            group["lr"] = rate * share
        self.optimiser.step()

    @torch.no_grad()
    def report(self, gold: list[Example]) -> str:
        """The scores on a development set."""
        self.network.eval()
        guessed = copy.deepcopy(gold)
        for batch in batches(by_length(guessed), 2 * BATCH_PIECES):
            self.network.label(self.scores(batch), batch)
        self.network.train()
        return compare([each.sentence for each in gold], [each.sentence for each in guessed])


def compare(gold: list[conllu.Sentence], guessed: list[conllu.Sentence]) -> str:
    """UPOS, UAS and LAS, without subtypes as in `udeval`, and F1 of names where they are known."""
    pairs = [pair for both in zip(gold, guessed, strict=True) for pair in zip(*both, strict=True)]
    counts = {
        "UPOS": sum(right.upos == own.upos for right, own in pairs),
        "UAS": sum(right.head == own.head for right, own in pairs),
        "LAS": sum(right.arc == own.arc for right, own in pairs),
    }
    shares = {name: count / len(pairs) for name, count in counts.items()}
    both = zip(gold, guessed, strict=True)
    named = [(names.spans(right), names.spans(own)) for right, own in both if right[0].entity]
    if either := sum(len(right) + len(own) for right, own in named):
        shares["names"] = 2 * sum(len(right & own) for right, own in named) / either
    return ", ".join(f"{name} {100 * share:.2f}" for name, share in shares.items())


def shuffled(examples: list[Example], epoch: int) -> list[list[Example]]:
    """One epoch's batches."""
    chance = random.Random(epoch)
    examples = [
        replace(each, shapes=[HIDDEN] * len(each.shapes))
        if chance.random() < SHARE_WITHOUT_SHAPES
        else each
        for each in examples
    ]
    examples.sort(key=lambda each: len(each.sentence) * chance.uniform(0.8, 1.25))
    order = list(batches(examples, BATCH_PIECES))
    chance.shuffle(order)
    return order


def train(
    treebanks: list[Path], dev: Path, entities: list[Path], base: str, epochs: int, out: Path
) -> None:
    """Trains until `out` holds this many epochs. `entities` may have the names in each split."""
    sentences = [sentence for path in treebanks for sentence in conllu.read(path)]
    unseen = [*conllu.read(dev)]
    for word in chain(*sentences, *unseen):
        word.entity = None
    for path, own in zip(entities, (sentences, unseen), strict=False):
        print(f"{path.name}: {names.copy_onto(own, path)} of {len(own)} sentences", flush=True)
    splitter = Splitter(ENCODERS[base])
    examples, held_out = splitter.examples(sentences), splitter.examples(unseen)
    trainer, done = Trainer(sentences, ENCODERS[base]), 0
    if out.exists():
        saved = torch.load(out)
        trainer.network.load_state_dict(saved["network"])
        trainer.optimiser.load_state_dict(saved["optimiser"])
        done = saved["epochs"]
    for epoch in range(done, epochs):
        started = time.monotonic()
        torch.manual_seed(epoch)
        order = shuffled(examples, epoch)
        for number, batch in enumerate(order):
            trainer.step(batch, (epoch + (number + 0.5) / len(order)) / epochs)
        state = {
            "network": trainer.network.state_dict(),
            "optimiser": trainer.optimiser.state_dict(),
            "tags": trainer.network.tags,
            "relations": trainer.network.relations,
            "epochs": epoch + 1,
            "encoder": base,
        }
        torch.save(state, out.with_suffix(".partial"))
        os.replace(out.with_suffix(".partial"), out)
        scores = trainer.report(held_out)
        print(f"epoch {epoch + 1}: {scores}, {time.monotonic() - started:.0f} s", flush=True)
