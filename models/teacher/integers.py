"""Runs the encoder's products in eight-bit integers, which labels text about twice as fast."""

from collections.abc import Callable

import torch
from torch import Tensor, nn

from teacher.encoder import Layer

ZERO = 128
# Values a little above the sample's largest must not be clipped.
HEADROOM = 1.15


class Integers(nn.Module):
    """A linear layer whose inputs and weights are bytes.

    A few of MPNet's inputs are far larger than the rest. Each input is therefore divided by the
    root of its range, and its weights multiplied by it, as in Xiao and others' "SmoothQuant".
    """

    def __init__(self, linear: nn.Linear, largest: Tensor) -> None:
        super().__init__()
        divisors = largest.clamp(min=float(largest.median()) / 2).sqrt()
        self.steps = divisors * (largest / divisors).max() * HEADROOM / (ZERO - 1)
        self.gains = self.steps.reciprocal()
        self.offset = torch.tensor(ZERO + 0.5)
        weights = linear.weight.detach() * self.steps
        # Without VNNI, a pair of products of full bytes would overflow.
        levels = 127 if torch.cpu._is_vnni_supported() else 63
        self.scales = weights.abs().amax(1) / levels
        self.zeros = torch.zeros(len(self.scales), dtype=torch.long)
        self.bias = linear.bias.detach()
        rounded = (weights / self.scales[:, None]).round().to(torch.int8)
        self.packed = torch.ops.onednn.qlinear_prepack(rounded, None)

    def forward(self, values: Tensor) -> Tensor:
        levels = torch.addcmul(self.offset, values, self.gains).clamp_(0, 255).to(torch.uint8)
        weights = (self.packed, self.scales, self.zeros, self.bias)
        product: Tensor = torch.ops.onednn.qlinear_pointwise(
            levels, 1.0, ZERO, *weights, 1.0, 0, torch.float32, "none", [], ""
        )
        return product


def convert(network: nn.Module, run_sample: Callable[[], object]) -> None:
    """Replaces the encoder's linear layers, fitted to the inputs that `run_sample` gives them."""
    largest: dict[nn.Module, Tensor] = {}

    def observe(linear: nn.Module, inputs: tuple[Tensor]) -> None:
        seen = inputs[0].abs().amax(0).float()
        largest[linear] = torch.maximum(largest.get(linear, seen), seen)

    places = [
        (layer, name, child)
        for layer in network.modules()
        if isinstance(layer, Layer)
        for name, child in layer.named_children()
        if isinstance(child, nn.Linear)
    ]
    for _, _, linear in places:
        linear.register_forward_pre_hook(observe)
    run_sample()
    for layer, name, linear in places:
        setattr(layer, name, Integers(linear, largest[linear]))
