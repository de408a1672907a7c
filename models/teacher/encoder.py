"""An encoder's lower layers, run on sentences laid end to end so that no padding is multiplied."""

import math
from dataclasses import dataclass
from itertools import chain

import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from teacher.pretrained import Pretrained

WIDTH = 768
HEADS = 12
# Syntax is clearest in the middle of the twelve layers.
LAYERS = 8
MOST_PIECES = 512
FIRST_POSITION = 2
DROPOUT = 0.1
# The matrix library compiles a kernel for each new shape, which takes longer than the product.
ROUND_COUNT = 64
DISTANCE_BIAS = "encoder.relative_attention_bias.weight"
# RoBERTa's names for its weights, and MPNet's for the same.
RENAMED = {
    "roberta.": "",
    "self.query": "attn.q",
    "self.key": "attn.k",
    "self.value": "attn.v",
    "attention.output.dense": "attention.attn.o",
    "attention.output.LayerNorm": "attention.LayerNorm",
}


@dataclass
class Layout:
    """How a flat run of pieces folds into rows, one to a sentence, for attention."""

    rows: Tensor
    filled: Tensor
    bias: Tensor
    # The pieces after these only round their number up.
    count: int

    def rounded(self, pieces: Tensor) -> Tensor:
        """The real pieces, and as many rows of zeros as the layout has others."""
        return functional.pad(pieces, (0, 0, 0, len(self.filled) - self.count))


def distance_buckets() -> Tensor:
    """MPNet's bucket for each pair of positions: exact up to 8 apart, then logarithmic to 128."""
    positions = torch.arange(MOST_PIECES)
    ahead = positions[None, :] - positions[:, None]
    apart = ahead.abs()
    far = 8 + (torch.log(apart.clamp(min=1) / 8) / math.log(16) * 8).long()
    return 16 * (ahead > 0) + torch.where(apart < 8, apart, far.clamp(max=15))


class Layer(nn.Module):
    """One transformer layer, with its three attention projections joined."""

    def __init__(self, weights: dict[str, Tensor], prefix: str) -> None:
        super().__init__()

        def loaded(module: nn.Module, *names: str) -> nn.Module:
            parts = {
                kind: torch.cat([weights[f"{prefix}{name}.{kind}"] for name in names])
                for kind in ("weight", "bias")
            }
            module.load_state_dict(parts)
            return module

        attention = [f"attention.attn.{part}" for part in "qkv"]
        self.attend = loaded(nn.Linear(WIDTH, 3 * WIDTH), *attention)
        self.mix = loaded(nn.Linear(WIDTH, WIDTH), "attention.attn.o")
        self.first_norm = loaded(nn.LayerNorm(WIDTH), "attention.LayerNorm")
        self.widen = loaded(nn.Linear(WIDTH, 4 * WIDTH), "intermediate.dense")
        self.narrow = loaded(nn.Linear(4 * WIDTH, WIDTH), "output.dense")
        self.second_norm = loaded(nn.LayerNorm(WIDTH), "output.LayerNorm")

    def forward(self, pieces: Tensor, layout: Layout) -> Tensor:
        folded = self.attend(pieces).float().index_select(0, layout.rows.flatten())
        query, key, value = folded.view(*layout.rows.shape, 3, HEADS, -1).permute(2, 0, 3, 1, 4)
        # On sentences this short, the plain products beat PyTorch's fused attention.
        with torch.autocast("cpu", enabled=False):
            fit = (query @ key.transpose(2, 3)) / math.sqrt(WIDTH / HEADS) + layout.bias
            seen = fit.softmax(-1) @ value
        seen = seen.transpose(1, 2).reshape(-1, WIDTH).index_select(0, layout.filled)
        mixed = functional.dropout(self.mix(seen), DROPOUT, self.training)
        pieces = self.first_norm(pieces + mixed)
        changed = self.narrow(functional.gelu(self.widen(pieces)))
        pieces = self.second_norm(pieces + functional.dropout(changed, DROPOUT, self.training))
        return pieces


class Frozen(nn.Module):
    """The embeddings and the layers that keep their pretrained weights."""

    def __init__(self, weights: dict[str, Tensor], count: int) -> None:
        super().__init__()
        self.pieces = weights["embeddings.word_embeddings.weight"]
        self.positions = weights["embeddings.position_embeddings.weight"]
        self.positions = self.positions + weights.get("embeddings.token_type_embeddings.weight", 0)
        self.norm = [weights[f"embeddings.LayerNorm.{kind}"] for kind in ("weight", "bias")]
        by_bucket = weights.get(DISTANCE_BIAS, torch.zeros(32, HEADS))
        self.bias = by_bucket[distance_buckets()].permute(2, 0, 1).contiguous()
        self.layers = layers(weights, range(count))
        self.eval()

    def layout(self, lengths: list[int]) -> Layout:
        """The layout of sentences with these numbers of pieces."""
        counts, longest = torch.tensor(lengths), max(lengths)
        columns = torch.arange(longest)
        inside = columns < counts[:, None]
        rows = ((counts.cumsum(0) - counts)[:, None] + columns) * inside
        bias = torch.where(inside[:, None, None, :], self.bias[:, :longest, :longest], -1e4)
        filled = inside.flatten().nonzero().squeeze(1)
        return Layout(
            rows, functional.pad(filled, (0, -len(filled) % ROUND_COUNT)), bias, len(filled)
        )

    @torch.no_grad()
    def forward(self, sentences: list[list[int]], layout: Layout) -> Tensor:
        positions = layout.filled % layout.rows.shape[1] + FIRST_POSITION
        own = layout.rounded(self.pieces[torch.tensor([*chain(*sentences)])])
        summed = own + self.positions[positions]
        pieces = functional.layer_norm(summed, (WIDTH,), self.norm[0], self.norm[1])
        for layer in self.layers:
            pieces = layer(pieces, layout)
        return pieces


def layers(weights: dict[str, Tensor], numbers: range) -> nn.ModuleList:
    """Some of the pretrained layers."""
    return nn.ModuleList(Layer(weights, f"encoder.layer.{number}.") for number in numbers)


def load(pretrained: Pretrained) -> tuple[Frozen, nn.ModuleList]:
    """The frozen part, and the layers to fine-tune."""
    weights = load_file(pretrained.weights())
    for old, new in RENAMED.items():
        weights = {name.replace(old, new): values for name, values in weights.items()}
    frozen = pretrained.frozen_layers
    return Frozen(weights, frozen), layers(weights, range(frozen, LAYERS))
