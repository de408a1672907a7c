"""A biaffine parser and a tagger over an encoder, after Dozat and Manning's "Deep Biaffine Attention
for Neural Dependency Parsing"."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from teacher import names, trees
from teacher.batches import SHAPES, Example
from teacher.encoder import WIDTH, Layout

UNITS = 192
STATE = 2 * UNITS
ARC = 256
RELATION = 256
DROPOUT = 0.2
IMPOSSIBLE = -1e4


def fast_floats() -> torch.autocast:
    """Multiplies in bfloat16 on the processors that have it; on others that would be slower."""
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported())


def padded(rows: list[list[int]], filler: int) -> Tensor:
    """A matrix of rows of unequal length."""
    longest = max(map(len, rows))
    return torch.tensor([row + [filler] * (longest - len(row)) for row in rows])


@dataclass
class Scores:
    """For each sentence and word, the root being word 0: its state, and a score for each head."""

    states: Tensor
    arcs: Tensor


class Network(nn.Module):
    """All that is trained."""

    def __init__(self, layers: nn.ModuleList, tags: list[str], relations: list[str]) -> None:
        super().__init__()
        self.layers, self.tags, self.relations = layers, tags, relations
        self.shapes = nn.Embedding(SHAPES, STATE)
        nn.init.normal_(self.shapes.weight, std=0.1)
        self.narrow = nn.Linear(WIDTH, STATE)
        self.context = nn.LSTM(STATE, UNITS, batch_first=True, bidirectional=True)
        self.tagger = nn.Linear(STATE, len(tags))
        self.namer = nn.Sequential(
            nn.Linear(STATE, STATE), nn.GELU(), nn.Linear(STATE, len(names.TAGS))
        )
        self.arc_ends = nn.Linear(STATE, 2 * ARC)
        self.arc_form = nn.Linear(ARC, ARC)
        nn.init.zeros_(self.arc_form.weight)
        self.relation_ends = nn.Linear(STATE, 2 * RELATION)
        self.relater = nn.Linear(3 * RELATION, len(relations))
        self.drop = nn.Dropout(DROPOUT)

    def forward(self, pieces: Tensor, layout: Layout, batch: list[Example]) -> Scores:
        for layer in self.layers:
            pieces = layer(pieces, layout)
        pieces = self.narrow(self.drop(pieces))[: layout.count].float()
        with torch.autocast("cpu", enabled=False):
            shapes = padded([example.shapes for example in batch], 0)
            rows, columns = shapes.shape
            owners = torch.tensor(
                [row * columns + owner for row, each in enumerate(batch) for owner in each.owners]
            )
            counts = torch.bincount(owners, minlength=rows * columns)[:, None]
            sums = pieces.new_zeros(rows * columns, STATE).index_add(0, owners, pieces)
            inside = (counts > 0).view(rows, columns, 1)
            words = (sums / counts.clamp(min=1)).view(rows, columns, STATE)
            words = (words + self.shapes(shapes)) * inside
            states = self.drop(words + self.context(words)[0])
            dependents, heads = functional.gelu(self.arc_ends(states)).chunk(2, -1)
            arcs = self.arc_form(dependents) @ heads.transpose(1, 2) / ARC**0.25
            barred = ~inside.transpose(1, 2) | torch.eye(columns, dtype=torch.bool)
            return Scores(states, arcs.masked_fill(barred, IMPOSSIBLE))

    def relate(self, states: Tensor, heads: Tensor) -> Tensor:
        """Scores each relation of each word to the given head."""
        own, as_head = functional.gelu(self.relation_ends(states)).chunk(2, -1)
        above = as_head.gather(1, heads[..., None].expand_as(as_head))
        scores: Tensor = self.relater(torch.cat([own, above, own * above], -1))
        return scores

    def label(self, scores: Scores, batch: list[Example], lead: float = 0) -> None:
        """Writes the best tags, names and tree into the sentences. The heads and relations that they have
        already get this `lead`."""
        tags = self.tagger(scores.states).argmax(-1).tolist()
        entities = self.namer(scores.states).argmax(-1).tolist()
        for example, row in zip(batch, entities, strict=True):
            for word, tag in zip(example.sentence, row[1:], strict=False):
                word.entity = names.TAGS[tag]
        arcs = scores.arcs.log_softmax(-1).double()
        # A second arc from the root then costs more than any other tree.
        arcs[:, :, 0] += IMPOSSIBLE / 10
        chosen = []
        for matrix, example, own_tags in zip(arcs.numpy(), batch, tags, strict=True):
            for number, word in enumerate(example.sentence, 1):
                word.upos, word.xpos, word.feats = self.tags[own_tags[number]].split("\t")
                matrix[number, word.head] += lead
            marks = [False, *(word.upos == "PUNCT" for word in example.sentence)]
            chosen.append(trees.likeliest(matrix[: len(marks), : len(marks)], marks))
        heads = padded(chosen, 0)
        related = self.relate(scores.states, heads)
        related[..., self.relations.index("root")] = IMPOSSIBLE * (heads != 0) * 2 - IMPOSSIBLE
        for rows, example, tree in zip(related.float().numpy(), batch, chosen, strict=True):
            for word, head, row in zip(example.sentence, tree[1:], rows[1:], strict=False):
                if word.head == head and word.relation in self.relations:
                    row[self.relations.index(word.relation)] += lead
                word.head, word.relation = head, self.relations[row.argmax()]
