"""Trains the critic, which gives Lexact's confidence, on what `review` wrote and on labelled trees."""

import io
import random
import struct
from collections import Counter
from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from teacher import signs
from teacher.signs import Signs, Student

# These must agree with `src/parser/confidence/`.
WIDTH, LAYERS, DISTANCES = 32, 2, 49
LABELS, LINKS, DOUBTS = 3, 4, 4

MODEL_HEADER = 20

EPOCHS = 3
BATCH_SENTENCES = 64
RATE = 4e-3
# Text that the student never saw shows its errors best.
REVIEWED_WEIGHT = 2
# The shares of the new weights that are tried in a mean with those of the start. More
# does better on the dev split, and worse on other treebanks.
SHARES = [share / 50 for share in range(5, 21)]
# Weights are rounded to a multiple of this, so that the file compresses well.
STEP = 2**-10


@dataclass
class Batch:
    """The words of some sentences, end to end. `rows` has the labels and then the distance."""

    rows: Tensor
    doubts: Tensor
    links: Tensor
    chances: Tensor

    @classmethod
    def of(cls, sentences: list[list[Signs]], names: list[dict[str, int]]) -> "Batch":
        """A label that `names` lacks gets row 0, which stays empty."""
        words = [word for sentence in sentences for word in sentence]
        rows = [
            [table.get(label, 0) for table, label in zip(names, word.labels, strict=True)]
            + [word.distance]
            for word in words
        ]
        starts = zip(accumulate(map(len, sentences), initial=0), sentences, strict=False)
        links = [[start + at for at in word.links] for start, each in starts for word in each]
        doubts, chances = [word.doubts for word in words], [word.chance for word in words]
        return cls(*map(torch.tensor, (rows, doubts, links, chances)))


class Critic(nn.Module):
    """Gives the log odds that each word is right."""

    def __init__(self, names: list[dict[str, int]]) -> None:
        super().__init__()
        self.names = names
        labels = [nn.Embedding(1 + len(table), WIDTH, padding_idx=0) for table in names]
        self.tables = nn.ModuleList([*labels, nn.Embedding(DISTANCES, WIDTH)])
        for table in self.tables:
            table.weight.data *= 0.05
        self.doubts = nn.Linear(DOUBTS, WIDTH)
        self.layers = nn.ModuleList(nn.Linear((LINKS + 2) * WIDTH, WIDTH) for _ in range(LAYERS))
        self.verdict = nn.Linear(WIDTH, 1)

    def forward(self, batch: Batch) -> Tensor:
        rows = (table(column) for table, column in zip(self.tables, batch.rows.T, strict=True))
        states = (self.doubts(batch.doubts) + sum(rows)).relu()
        heads = batch.links[:, :1].expand_as(states)
        for layer in self.layers:
            below = torch.zeros_like(states).scatter_reduce(0, heads, states, "amax")
            linked = functional.embedding(batch.links, states).flatten(1)
            states = states + layer(torch.cat([states, below, linked], 1)).relu()
        odds: Tensor = self.verdict(states)[:, 0]
        return odds

    def loss(self, batch: Batch) -> Tensor:
        """The mean cross-entropy."""
        return functional.binary_cross_entropy_with_logits(self(batch), batch.chances)

    @torch.no_grad()
    def caught(self, batch: Batch) -> float:
        """The share of all errors that is in the least confident fifth of the words."""
        errors = 1 - batch.chances[self(batch).argsort()]
        return float(errors[: len(errors) // 5].sum() / errors.sum())

    def blended(self, start: "Critic", share: float, dev: Batch) -> "Critic":
        """A calibrated mean of the two, rounded as its file will be."""
        mean = deepcopy(self)
        for own, other in zip(mean.parameters(), start.parameters(), strict=True):
            own.data = other.data.lerp(own.data, share)
        mean.calibrate(dev)
        for own in mean.parameters():
            own.data = (own.data / STEP).round() * STEP
        return mean

    def calibrate(self, dev: Batch) -> None:
        """Scales and shifts the odds, which are of the teacher's agreement, to fit a treebank."""
        with torch.no_grad():
            odds = self(dev)
        line = torch.tensor([1.0, 0.0], requires_grad=True)
        optimiser = torch.optim.LBFGS([line], line_search_fn="strong_wolfe")

        def loss() -> Tensor:
            optimiser.zero_grad()
            value = functional.binary_cross_entropy_with_logits(
                line[0] * odds + line[1], dev.chances
            )
            torch.autograd.backward(value)
            return value

        optimiser.step(loss)
        scale, shift = line.tolist()
        self.verdict.weight.data *= scale
        self.verdict.bias.data = scale * self.verdict.bias.data + shift

    @classmethod
    def of_model(cls, path: Path) -> "Critic":
        """The critic in a model's file, as `encoded` wrote it."""
        stream = io.BytesIO(path.read_bytes()[MODEL_HEADER:])

        def take(width: int = 1) -> bytes:
            return stream.read(width * struct.unpack("<I", stream.read(4))[0])

        def rows(width: int = WIDTH) -> Tensor:
            return torch.frombuffer(bytearray(take(4)), dtype=torch.float32).view(-1, width)

        while take() != b"critic":
            take()
        stream = io.BytesIO(take())
        tables = [(take().decode().split("\n"), rows()) for _ in range(LABELS)]
        critic = cls([{name: row for row, name in enumerate(each, 1)} for each, _ in tables])
        for table, (_, weights) in zip(critic.tables, tables, strict=False):
            table.weight.data[1:] = weights
        critic.tables[-1].weight.data[:], critic.doubts.weight.data[:] = rows(), rows().T
        critic.doubts.bias.data.zero_()
        for layer in critic.layers:
            weights = rows()
            layer.bias.data[:], layer.weight.data[:] = weights[0], weights[1:].T
        critic.verdict.weight.data[:], critic.verdict.bias.data[:] = rows(), rows(1)[0]
        return critic

    def encoded(self) -> bytes:
        """The file that Lexact embeds."""
        parts = []
        for names, table in zip(self.names, self.tables, strict=False):
            text = "\n".join(names).encode()
            parts += [struct.pack("<I", len(text)), text, floats(table.weight[1:])]
        weights = [self.tables[-1].weight + self.doubts.bias, self.doubts.weight.T]
        weights += [torch.cat([layer.bias[None], layer.weight.T]) for layer in self.layers]
        return b"".join([*parts, *map(floats, [*weights, self.verdict.weight, self.verdict.bias])])


def floats(weights: Tensor) -> bytes:
    """Their count, and then each row in turn."""
    values = ((weights / STEP).round() * STEP).flatten().tolist()
    return struct.pack(f"<I{len(values)}f", len(values), *values)


def numbered(labels: Iterable[str]) -> dict[str, int]:
    """A row for each distinct label, from 1."""
    return {label: row for row, label in enumerate(sorted(set(labels)), 1)}


def fit(
    folder: Path, trees: list[Path], dev: Path, student: Student, start: Path | None, out: Path
) -> None:
    """Trains on the folder's parts and on the student's errors in `trees`. `dev` chooses how much
    of the start to keep, and two last numbers."""
    sentences = [each for path in sorted(folder.glob("*.jsonl")) for each in signs.read(path)]
    if not sentences:
        raise SystemExit(f"{folder}: there is no .jsonl file in it")
    names = [numbered(w.labels[at] for each in sentences for w in each) for at in range(LABELS)]
    torch.manual_seed(1)
    critic = Critic.of_model(start) if start else Critic(names)
    first, chance = deepcopy(critic), random.Random(1)

    def batched(sentences: list[list[Signs]]) -> list[Batch]:
        chance.shuffle(sentences)
        starts = range(0, len(sentences), BATCH_SENTENCES)
        return [Batch.of(sentences[at : at + BATCH_SENTENCES], critic.names) for at in starts]

    held_out = Batch.of(signs.checked(student, dev), critic.names)
    batches = batched(sentences) * REVIEWED_WEIGHT
    for path, times in Counter(trees).items():
        batches += batched(signs.checked(student, path)) * times
    order = [batch for _ in range(EPOCHS) for batch in chance.sample(batches, len(batches))]
    optimiser = torch.optim.AdamW(critic.parameters(), weight_decay=0.02, fused=True)
    for step, batch in enumerate(order):
        progress = (step + 0.5) / len(order)
        optimiser.param_groups[0]["lr"] = RATE * min(20 * progress, 1 - progress)
        optimiser.zero_grad()
        torch.autograd.backward(critic.loss(batch))
        optimiser.step()
    means = [critic.blended(first, share, held_out) for share in (SHARES if start else [1])]
    critic = max(means, key=lambda mean: mean.caught(held_out))
    print(f"errors in the least confident fifth: {critic.caught(held_out):.2%}")
    print(f"cross-entropy on {dev.name}: {critic.loss(held_out).item():.4f}")
    out.with_suffix(".partial").write_bytes(critic.encoded())
    out.with_suffix(".partial").replace(out)
