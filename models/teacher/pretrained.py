"""Fetches MPNet (`all-mpnet-base-v2`, Apache-2.0), and checks that it is the expected one."""

import hashlib
from pathlib import Path

from huggingface_hub import hf_hub_download

MODEL = "sentence-transformers/all-mpnet-base-v2"


def fetch(name: str, sha256: str) -> Path:
    """The path of one of the model's files, which is downloaded once."""
    path = Path(hf_hub_download(MODEL, name))
    found = hashlib.sha256(path.read_bytes()).hexdigest()
    if found != sha256:
        raise SystemExit(f"{path}: the SHA-256 is {found}, not {sha256}")
    return path


def weights() -> Path:
    """The weights."""
    sha256 = "78c0197b6159d92658e319bc1d72e4c73a9a03dd03815e70e555c5ef05615658"
    return fetch("model.safetensors", sha256)


def tokenizer() -> Path:
    """The word pieces."""
    sha256 = "b8be2c30ba5dd723a6d5ee26d013da103d5408d92ddcb23747622f9e48f1d842"
    return fetch("tokenizer.json", sha256)
