"""The encoders that a teacher starts from. Each is fetched once, and checked."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from huggingface_hub import hf_hub_download


@dataclass(frozen=True)
class Pretrained:
    """An encoder of BERT's size."""

    name: str
    weights_sha256: str
    tokenizer_sha256: str
    # The lowest layers need no tuning.
    frozen_layers: int
    # What its first piece of a word has for the space before it, if it sees spaces.
    space: str

    def fetch(self, file: str, sha256: str) -> Path:
        """The path of one of its files."""
        path = Path(hf_hub_download(self.name, file))
        with path.open("rb") as stream:
            found = hashlib.file_digest(stream, "sha256").hexdigest()
        if found != sha256:
            raise SystemExit(f"{path}: the SHA-256 is {found}, not {sha256}")
        return path

    def weights(self) -> Path:
        """The weights."""
        return self.fetch("model.safetensors", self.weights_sha256)

    def tokenizer(self) -> Path:
        """The word pieces."""
        return self.fetch("tokenizer.json", self.tokenizer_sha256)


ENCODERS = {
    "mpnet": Pretrained(
        "sentence-transformers/all-mpnet-base-v2",
        "78c0197b6159d92658e319bc1d72e4c73a9a03dd03815e70e555c5ef05615658",
        "b8be2c30ba5dd723a6d5ee26d013da103d5408d92ddcb23747622f9e48f1d842",
        frozen_layers=4,
        space="",
    ),
    "xlm-roberta": Pretrained(
        "FacebookAI/xlm-roberta-base",
        "6fd4797bc397c3b8b55d6bb5740366b57e6a3ce91c04c77f22aafc0c128e6feb",
        "a898ea75433890f6610f4e470b8ebeb0c21dce5c8dd61f892eb09eb5919d2e2c",
        frozen_layers=5,
        space="▁",
    ),
}
