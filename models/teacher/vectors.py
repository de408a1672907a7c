"""Word vectors for `lexact train --word-data`, from the encoder's vectors for word pieces."""

import unicodedata
from collections import Counter
from pathlib import Path

import torch
from safetensors import safe_open

from teacher import conllu
from teacher.batches import Splitter
from teacher.pretrained import ENCODERS

WIDTH = 100
TABLE = "roberta.embeddings.word_embeddings.weight"


def write(paths: list[Path], most: int, out: Path) -> None:
    """Gives each of the files' commonest words the main components of the mean of its pieces."""
    counts, spaces = Counter[str](), 0
    for word in (word for path in paths for sentence in conllu.read(path) for word in sentence):
        counts[unicodedata.normalize("NFKC", word.form)] += 1
        spaces += word.space_after
    # A word in lower case stands for the commonest way of writing it.
    usual: dict[str, str] = {}
    for form, _ in counts.most_common():
        if form.isalpha() and len(usual) < most:
            usual.setdefault(form.lower(), form)
    pretrained, is_spaced = ENCODERS["xlm-roberta"], 2 * spaces > counts.total()
    splitter = Splitter(pretrained)
    with safe_open(pretrained.weights(), "pt") as weights:
        table = weights.get_tensor(TABLE)
    pieces = [splitter.pieces(form, is_spaced) for form in usual.values()]
    means = torch.stack([table[own].mean(0) for own in pieces])
    means = torch.nn.functional.normalize(means - means.mean(0))
    variances, axes = torch.linalg.eigh(means.T @ means)
    # Half whitened, so that a few large components do not use up the four bits of each value.
    vectors = means @ axes[:, -WIDTH:] / variances[-WIDTH:] ** 0.25
    rows = (" ".join(f"{value:.4f}" for value in vector) for vector in vectors.tolist())
    lines = (f"{word}\t0\t{row}\n" for word, row in zip(usual, rows, strict=True))
    out.write_text("".join(lines), encoding="utf-8")
